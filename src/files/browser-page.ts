// These functions run inside the page, sent there as text. They use nothing from outside their own bodies.

/** Shrinks each formula and table that is wider than its place, because paper cannot scroll. */
export async function fitToPaper(): Promise<void> {
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  const innerRight = (element: Element): number => {
    const style = getComputedStyle(element);
    return element.getBoundingClientRect().right - parseFloat(style.paddingRight);
  };
  const shrink = (elements: HTMLElement[]): void => {
    // Measuring all before changing any keeps this to one layout a round.
    const scales = elements.map((element) => {
      const boxes = [element, ...element.querySelectorAll('.katex-html > *')].map((each) =>
        each.getBoundingClientRect(),
      );
      const [left, right] = [Math.min(...boxes.map((box) => box.left)), Math.max(...boxes.map((box) => box.right))];
      let limit = innerRight(document.body);
      // A table grows with its cells, and is shrunk as a whole.
      for (let outer = element.parentElement; outer; outer = outer.parentElement)
        if (!/^(inline|contents|table.*)$/.test(getComputedStyle(outer).display))
          limit = Math.min(limit, innerRight(outer));
      return right > limit + 0.5 && limit > left ? (0.99 * (limit - left)) / (right - left) : 1;
    });
    elements.forEach(({ style }, index) => {
      if (scales[index] < 1) style.zoom = String(Number(style.zoom || 1) * scales[index]);
    });
  };
  for (let round = 0; round < 3; round++) {
    shrink([...document.querySelectorAll<HTMLElement>('table')]);
    shrink([...document.querySelectorAll<HTMLElement>('.katex')]);
  }
}

/** Without a Japanese font, every kanji is drawn as the same empty box. */
export function lacksJapaneseFont(): boolean {
  if (!/[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u.test(document.body.textContent ?? '')) return false;
  const [first, second] = ['土', '水'].map((letter) => {
    const canvas = document.createElement('canvas');
    const pen = canvas.getContext('2d')!;
    pen.font = `20px ${getComputedStyle(document.body).fontFamily}`;
    pen.fillText(letter, 5, 25);
    return canvas.toDataURL();
  });
  return first === second;
}
