// Runs an example, packages the extension, and says how to install it.
import { execFileSync, execSync } from 'node:child_process';
import { resolve } from 'node:path';

const example = 'examples/stress-at-depth.soil';
console.log(`$ soil run ${example}\n`);
execFileSync(process.execPath, ['dist/cli/soil.js', 'run', example], { stdio: 'inherit' });
execSync('npm run --silent package', { stdio: ['ignore', 'ignore', 'inherit'] });
console.log(`
The extension is packaged. Install it with

  code --install-extension "${resolve('soilsheet.vsix')}"

or with "Extensions: Install from VSIX…" in VS Code. Then run "Soil: New Sheet from Example".`);
