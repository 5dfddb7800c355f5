import ams from 'katex/dist/fonts/KaTeX_AMS-Regular.woff2';
import caligraphic from 'katex/dist/fonts/KaTeX_Caligraphic-Regular.woff2';
import fraktur from 'katex/dist/fonts/KaTeX_Fraktur-Regular.woff2';
import mainBold from 'katex/dist/fonts/KaTeX_Main-Bold.woff2';
import mainBoldItalic from 'katex/dist/fonts/KaTeX_Main-BoldItalic.woff2';
import mainItalic from 'katex/dist/fonts/KaTeX_Main-Italic.woff2';
import main from 'katex/dist/fonts/KaTeX_Main-Regular.woff2';
import mathBoldItalic from 'katex/dist/fonts/KaTeX_Math-BoldItalic.woff2';
import mathItalic from 'katex/dist/fonts/KaTeX_Math-Italic.woff2';
import sansSerif from 'katex/dist/fonts/KaTeX_SansSerif-Regular.woff2';
import script from 'katex/dist/fonts/KaTeX_Script-Regular.woff2';
import size1 from 'katex/dist/fonts/KaTeX_Size1-Regular.woff2';
import size2 from 'katex/dist/fonts/KaTeX_Size2-Regular.woff2';
import size3 from 'katex/dist/fonts/KaTeX_Size3-Regular.woff2';
import size4 from 'katex/dist/fonts/KaTeX_Size4-Regular.woff2';
import typewriter from 'katex/dist/fonts/KaTeX_Typewriter-Regular.woff2';
import katexStyle from 'katex/dist/katex.min.css';

/** Each of KaTeX's fonts, and the markup that calls for it. */
const FONTS: Record<string, [base64: string, use: RegExp]> = {
  'AMS-Regular': [ams, /amsrm|mathbb|textbb/],
  'Caligraphic-Regular': [caligraphic, /mathcal/],
  'Fraktur-Regular': [fraktur, /frak/],
  'Main-Bold': [mainBold, /mathbf|textbf|boldsymbol|<strong>/],
  'Main-BoldItalic': [mainBoldItalic, /textbf textit|textit textbf/],
  'Main-Italic': [mainItalic, /mathit|textit/],
  'Main-Regular': [main, /class="(?:katex|equals)"/],
  'Math-BoldItalic': [mathBoldItalic, /boldsymbol/],
  'Math-Italic': [mathItalic, /mathnormal/],
  'SansSerif-Regular': [sansSerif, /mathsf|textsf/],
  'Script-Regular': [script, /mathscr|textscr/],
  'Size1-Regular': [size1, /delimsizing size1|delim-size1|small-op/],
  'Size2-Regular': [size2, /delimsizing size2|large-op/],
  'Size3-Regular': [size3, /delimsizing size3/],
  'Size4-Regular': [size4, /delimsizing size4|delim-size4/],
  'Typewriter-Regular': [typewriter, /mathtt|texttt/],
};

/** KaTeX's style sheet, with the fonts that this HTML uses embedded and the others left out. */
export function mathStyle(html: string): string {
  return katexStyle.replace(
    /(@font-face\{[^}]*?)src:url\(fonts\/KaTeX_([\w-]+)\.[^}]*\}/g,
    (_, face: string, name: string) => {
      const [base64, use] = FONTS[name] ?? [];
      return use?.test(html) ? `${face}src:url(data:font/woff2;base64,${base64}) format("woff2")}` : '';
    },
  );
}
