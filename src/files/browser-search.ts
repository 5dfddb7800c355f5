import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';
import { FileFault } from '../sheet/files.js';

export const USE_HTML = 'Or write an .html file instead, open it in any browser and print it from there.';

const COMMANDS = [
  'google-chrome-stable',
  'google-chrome',
  'chromium',
  'chromium-browser',
  'microsoft-edge-stable',
  'microsoft-edge',
  'chrome',
  'msedge',
];

type Environment = Record<string, string | undefined>;

function onPath(command: string, platform: string, environment: Environment): string[] {
  const { join, delimiter, isAbsolute } = platform === 'win32' ? win32 : posix;
  const file = platform === 'win32' && !/\.exe$/i.test(command) ? `${command}.exe` : command;
  // A relative entry would run whatever lies beside the sheet.
  const folders = (environment.PATH ?? environment.Path ?? '').split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, file));
}

/** Where the installers of Chrome, Edge and Chromium put them, if that is not on the PATH. */
function usualPlaces(platform: string, environment: Environment): string[] {
  if (platform === 'win32') {
    const folders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => environment[name] ?? []);
    return [
      'Google\\Chrome\\Application\\chrome.exe',
      'Microsoft\\Edge\\Application\\msedge.exe',
      'Chromium\\Application\\chrome.exe',
    ].flatMap((program) => folders.map((folder) => win32.join(folder, program)));
  }
  if (platform === 'darwin') {
    const folders = ['/Applications', posix.join(environment.HOME ?? homedir(), 'Applications')];
    return ['Google Chrome', 'Microsoft Edge', 'Chromium'].flatMap((name) =>
      folders.map((folder) => `${folder}/${name}.app/Contents/MacOS/${name}`),
    );
  }
  return ['/opt/google/chrome/chrome', '/opt/microsoft/msedge/msedge', '/snap/bin/chromium'];
}

/** The paths to try, in order. `named` is a path, a macOS application or a command on the PATH. */
export function browserPaths(named: string | undefined, platform: string, environment: Environment): string[] {
  if (!named)
    return [
      ...COMMANDS.flatMap((command) => onPath(command, platform, environment)),
      ...usualPlaces(platform, environment),
    ];
  const [, application] = /([^/]+)\.app\/?$/.exec(named) ?? [];
  if (application) return [posix.join(named, 'Contents/MacOS', application)];
  return /[\\/]/.test(named) ? [named] : onPath(named, platform, environment);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The browser that is named, here or by `SOIL_BROWSER`, or else the first that is installed. Throws a `FileFault`. */
export function findBrowser(option?: string): string {
  const named = option || process.env.SOIL_BROWSER;
  const found = browserPaths(named, process.platform, process.env).find(isProgram);
  if (found) return found;
  throw new FileFault(
    named
      ? `A PDF needs a browser, and ${named} is not a program. Name Chrome, Edge or Chromium with --browser or SOIL_BROWSER. ${USE_HTML}`
      : `A PDF needs Chrome, Edge or Chromium, and none was found. Install one, or name it with --browser or SOIL_BROWSER. ${USE_HTML}`,
  );
}
