// Makes a fresh clone ready: installs the dependencies if they are missing, which also builds, or else builds.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (existsSync('node_modules/esbuild')) await import('./build.js');
else execSync('npm ci --include=dev --no-audit --no-fund', { stdio: 'inherit' });
