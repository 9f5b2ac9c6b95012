// Point i is (i / 7, i * i + 0.1) in every container. The tests stop at the last return.
#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <deque>
#include <forward_list>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <unordered_map>
#include <vector>

struct Point { double y, x; };
struct Single { float x, y; };
struct Named : Point { std::string name; bool seen; char kind; };
struct Linked { double x, y; Linked *next; };
class Hidden { double x, y; public: Hidden(double x, double y) : x(x), y(y) {} };
struct Mesh { std::vector<Point> points; std::vector<std::array<int, 3>> triangles; };
struct Buffer { Point *points; int count; };
using Real = float;
using Points = std::vector<Point>;
using Chain = std::list<Point>;
using Pointer = Point *;
using Table = Eigen::Matrix<double, Eigen::Dynamic, 2, Eigen::RowMajor>;
struct Aliased { Real x, y; };
struct Derived : Points {};

static Point at(int i) { return {i * i + 0.1, i / 7.0}; }
static Points first(int count) {
  Points points;
  for (int i = 0; i < count; i++) points.push_back(at(i));
  return points;
}

int main() {
  std::vector<Point> five = first(5), hundred = first(100), fiveHundred = first(500), many = first(1200), none;
  five.reserve(64);
  Points alias = five;
  const std::vector<Point> &reference = five;
  std::vector<Point> *address = &five;
  Point plain[5], *pointer = plain, *null = nullptr;
  Pointer aliasedPointer = plain;
  double grid[1200][2];
  std::array<Point, 5> fixed;
  std::vector<double> flat;
  std::vector<std::pair<double, double>> pairs;
  std::vector<std::tuple<double, double>> tuples;
  std::vector<std::tuple<double, double, int>> triples;
  std::vector<std::array<double, 2>> arrays;
  std::vector<std::vector<double>> nested;
  std::vector<std::complex<double>> complexes;
  std::vector<std::complex<float>> singleComplexes;
  std::vector<Single> singles;
  std::vector<Aliased> aliasedSingles;
  std::vector<Named> named;
  std::vector<Hidden> hidden;
  std::vector<Linked> linked(5);
  std::vector<Point *> pointers;
  std::vector<double *> rowPointers;
  std::vector<std::unique_ptr<Point>> uniques;
  std::vector<std::shared_ptr<Point>> shareds;
  std::list<Point> list;
  std::forward_list<Point> forward;
  std::deque<Point> deque;
  std::set<std::pair<double, double>> set;
  std::map<int, Point> map;
  std::map<std::string, Point> byName;
  std::unordered_map<int, Point> hashed;
  std::vector<Eigen::Vector2d> vectors;
  std::vector<Eigen::Vector2f> singleVectors;
  Eigen::MatrixXd matrix(5, 2);
  Eigen::MatrixX2d tall(5, 2);
  Eigen::Matrix2Xd wide(2, 5);
  Eigen::Matrix<double, 5, 2> fixedMatrix;
  Eigen::Matrix<double, 5, 2, Eigen::RowMajor> fixedRows;
  Eigen::ArrayXXd coefficients(5, 2);
  Table rowMajor(5, 2);
  for (int i = 0; i < 1200; i++) grid[i][0] = at(i).x, grid[i][1] = at(i).y;
  for (int i = 0; i < 5; i++) {
    const auto [y, x] = plain[i] = fixed[i] = at(i);
    flat.insert(flat.end(), {x, y});
    pairs.push_back({x, y});
    tuples.push_back({x, y});
    triples.push_back({x, y, i});
    arrays.push_back({x, y});
    nested.push_back({x, y});
    complexes.push_back({x, y});
    singleComplexes.push_back({float(x), float(y)});
    singles.push_back({float(x), float(y)});
    aliasedSingles.push_back({float(x), float(y)});
    named.push_back({at(i), "site " + std::to_string(i), true, 'a'});
    hidden.push_back({x, y});
    linked[i] = {x, y, &linked[(i + 1) % 5]};
    pointers.push_back(plain + i);
    rowPointers.push_back(grid[i]);
    uniques.push_back(std::make_unique<Point>(at(i)));
    shareds.push_back(std::make_shared<Point>(at(i)));
    list.push_back(at(i));
    forward.push_front(at(4 - i));
    deque.push_front(at(4 - i));
    set.insert({x, y});
    map[10 * i + 3] = byName["site " + std::to_string(i)] = hashed[i] = at(i);
    vectors.push_back({x, y});
    singleVectors.push_back({float(x), float(y)});
    matrix.row(i) << x, y;
  }
  tall = fixedMatrix = fixedRows = rowMajor = matrix;
  coefficients = matrix.array();
  wide = matrix.transpose();
  auto block = matrix.topRows(3);
  Eigen::Map<Table> mapped(flat.data(), 5, 2);
  std::span<Point> span(many.data(), 5);
  std::span<Point, 5> fixedSpan(plain);
  auto unique = std::make_unique<Points>(five);
  auto shared = std::make_shared<Points>(five);
  auto uniqueArray = std::make_unique<Point[]>(5);
  std::copy(plain, plain + 5, uniqueArray.get());
  std::optional<Points> optional = five, absent;
  Points undefined = {{1, NAN}, {-INFINITY, 2}};
  Mesh mesh = {first(3), {{0, 1, 2}}};
  Buffer buffer = {plain, 5};
  Linked head = linked[0];
  std::list<Point> longList(many.begin(), many.begin() + 300);
  std::forward_list<Point> longForward(longList.begin(), longList.end());
  std::deque<Point> longDeque(many.begin(), many.end());
  Chain aliasedList = longList, listAtLimit(many.begin(), many.begin() + 256);
  Derived derived = {five};
  std::vector<Eigen::MatrixXd> matrices = {matrix};
  Points huge = first(20000);
  return 0;
}
