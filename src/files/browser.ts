import { FileFault } from '../sheet/files.js';
import { fitToPaper, lacksJapaneseFont } from './browser-page.js';
import { BrowserProcess } from './browser-process.js';
import { findBrowser, USE_HTML } from './browser-search.js';

/** Width and height in inches. */
const PAPERS = { a4: [210 / 25.4, 297 / 25.4], letter: [8.5, 11] };
const MARGINS = { marginTop: 0.7, marginBottom: 0.8, marginLeft: 0.75, marginRight: 0.75 };
const PIXELS_PER_INCH = 96;

export type Paper = keyof typeof PAPERS;

export interface PrintOptions {
  /** A path or a command. By default `SOIL_BROWSER`, or else the first that is installed. */
  browser?: string;
  paper?: Paper;
}

/** Prints a self-contained page. `footer` is markup, set on every page beside its number. */
export type Print = (html: string, footer?: string) => Promise<Uint8Array>;

function footerTemplate(footer: string): string {
  const style = `display:flex;gap:2em;width:100%;margin:0 ${MARGINS.marginRight}in 0.15in ${MARGINS.marginLeft}in;font:7.5pt Arial,sans-serif;color:#444`;
  return `<div style="${style}"><span style="flex:1">${footer}</span><span><span class="pageNumber"></span> / <span class="totalPages"></span></span></div>`;
}

async function printerIn(browser: BrowserProcess, paper: Paper): Promise<Print> {
  const [paperWidth, paperHeight] = PAPERS[paper];
  const { targetId } = await browser.send<{ targetId: string }>('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await browser.send<{ sessionId: string }>('Target.attachToTarget', { targetId, flatten: true });
  const send = <Result>(method: string, params?: object): Promise<Result> => browser.send(method, params, sessionId);
  const inPage = async (work: () => unknown): Promise<unknown> => {
    const call = { expression: `(${work})()`, awaitPromise: true, returnByValue: true };
    return (await send<{ result: { value: unknown } }>('Runtime.evaluate', call)).result.value;
  };
  // The page is laid out as it will be printed, so that what is too wide can be measured.
  await send('Emulation.setEmulatedMedia', { media: 'print' });
  await send('Emulation.setScrollbarsHidden', { hidden: true });
  await send('Emulation.setDeviceMetricsOverride', {
    width: Math.floor((paperWidth - MARGINS.marginLeft - MARGINS.marginRight) * PIXELS_PER_INCH),
    height: Math.floor((paperHeight - MARGINS.marginTop - MARGINS.marginBottom) * PIXELS_PER_INCH),
    deviceScaleFactor: 1,
    mobile: false,
  });
  const { frameTree } = await send<{ frameTree: { frame: { id: string } } }>('Page.getFrameTree');

  return async (html, footer = '') => {
    await send('Page.setDocumentContent', { frameId: frameTree.frame.id, html });
    await inPage(fitToPaper);
    if ((await inPage(lacksJapaneseFont)) === true)
      throw new FileFault(
        `The text has Japanese in it, but this computer has no Japanese font. Install one, such as Noto Sans CJK JP. ${USE_HTML}`,
      );
    const { stream } = await send<{ stream: string }>('Page.printToPDF', {
      paperWidth,
      paperHeight,
      ...MARGINS,
      printBackground: true,
      displayHeaderFooter: true,
      headerTemplate: '<span></span>',
      footerTemplate: footerTemplate(footer),
      generateTaggedPDF: true,
      generateDocumentOutline: true,
      transferMode: 'ReturnAsStream',
    });
    const chunks: Buffer[] = [];
    for (let ended = false; !ended;) {
      const read = await send<{ data: string; eof: boolean; base64Encoded?: boolean }>('IO.read', { handle: stream });
      chunks.push(Buffer.from(read.data, read.base64Encoded ? 'base64' : 'utf8'));
      ended = read.eof;
    }
    await send('IO.close', { handle: stream });
    return Buffer.concat(chunks);
  };
}

/** Starts one browser for all that `work` prints, a page at a time, and always ends it. Throws a `FileFault`. */
export async function withPrinter<T>(options: PrintOptions, work: (print: Print) => Promise<T>): Promise<T> {
  const browser = new BrowserProcess(findBrowser(options.browser));
  try {
    return await work(await printerIn(browser, options.paper ?? 'a4'));
  } finally {
    await browser.close();
  }
}
