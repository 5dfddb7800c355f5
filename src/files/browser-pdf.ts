/**
 * The page, from 1, of each anchor that a link leads to, in a PDF that Chromium has written. It keeps its catalogue
 * uncompressed and numbers its page objects in order. Another layout gives no pages.
 */
export function pagesOfAnchors(pdf: Uint8Array): Map<string, number> {
  const text = Buffer.from(pdf).toString('latin1');
  const pages = [...text.matchAll(/^(\d+) 0 obj\n<<\/Type \/Page\n/gm)]
    .map(([, id]) => Number(id))
    .sort((a, b) => a - b);
  const places = [...text.matchAll(/\/([\w-]+) \[(\d+) 0 R \/XYZ /g)];
  return new Map(places.flatMap(([, anchor, id]) => (pages.includes(+id) ? [[anchor, pages.indexOf(+id) + 1]] : [])));
}
