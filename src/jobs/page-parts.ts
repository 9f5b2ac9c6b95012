/** The files of dist/ that every page holds, by what they are. */
export const PAGE_FILES = { explorer: "page.js", worker: "web-worker.js", notices: "THIRD-PARTY-NOTICES.txt" };
export type PageParts = Record<keyof typeof PAGE_FILES, string>;

export async function readPageParts(read: (file: string) => Promise<string>): Promise<PageParts> {
  const [explorer, worker, notices] = await Promise.all(Object.values(PAGE_FILES).map(read));
  return { explorer, worker, notices };
}
