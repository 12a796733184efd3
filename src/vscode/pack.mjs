// Bundles the extension, and packs it into artifacts/packages.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';

const { metafile } = await build({
  entryPoints: ['src/extension.ts'],
  outfile: 'dist/extension.js',
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  bundle: true,
  minify: true,
  metafile: true,
});

// The bundle holds other packages' code, so their licences go with it.
const bundled = new Set(Object.keys(metafile.inputs).flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
const licences = [...bundled].map((folder) => {
  const file = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file === undefined) {
    throw new Error(`${folder} has no licence file.`);
  }

  return `\n\n==== ${path.basename(folder)} ====\n\n${fs.readFileSync(path.join(folder, file), 'utf8')}`;
});
fs.writeFileSync('dist/LICENSE.txt', fs.readFileSync('../../LICENSE', 'utf8') + licences.join(''));

fs.mkdirSync('../../artifacts/packages', { recursive: true });
await createVSIX({
  packagePath: '../../artifacts/packages/pointmap.vsix',
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});
