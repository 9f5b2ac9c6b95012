// Point i is (i / 7, i * i + 0.1) in every container. The tests stop at the println.
#![allow(dead_code, unused_variables)]
use std::collections::{BTreeMap, HashMap, VecDeque};
use std::rc::Rc;

#[derive(Clone, Copy)]
struct Point { y: f64, x: f64 }
struct Pair(f64, f64);

fn main() {
    let points: Vec<Point> = (0..5).map(|i| Point { x: i as f64 / 7.0, y: (i * i) as f64 + 0.1 }).collect();
    let tuples: Vec<(f64, f64)> = points.iter().map(|p| (p.x, p.y)).collect();
    let arrays: Vec<[f64; 2]> = points.iter().map(|p| [p.x, p.y]).collect();
    let singles: Vec<(f32, f32)> = points.iter().map(|p| (p.x as f32, p.y as f32)).collect();
    let pairs: Vec<Pair> = points.iter().map(|p| Pair(p.x, p.y)).collect();
    let references: Vec<&Point> = points.iter().collect();
    let slice: &[Point] = &points;
    let borrowed: &Vec<Point> = &points;
    let boxed: Box<[Point]> = points.clone().into_boxed_slice();
    let counted = Rc::new(points.clone());
    let optional = Some(points.clone());
    let fixed: [(f64, f64); 5] = std::array::from_fn(|i| tuples[i]);
    let deque: VecDeque<Point> = points.iter().copied().collect();
    let hashed: HashMap<usize, Point> = points.iter().copied().enumerate().collect();
    let ordered: BTreeMap<usize, Point> = points.iter().copied().enumerate().collect();
    let pointer = points.as_ptr();
    let iterator = points.iter();
    println!("{}", points.len());
}
