import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import * as os from 'node:os';
import * as path from 'node:path';
import { afterEach, beforeEach, test } from 'node:test';
import { findTool, type SearchPlaces } from '../src/findTool';

const manifest = '{ "tools": { "pointmap.tool": { "version": "0.1.0", "commands": ["pointmap"] } } }';

let root = '';
let places: SearchPlaces;

beforeEach(() => {
  root = fs.mkdtempSync(path.join(os.tmpdir(), 'pointmap-'));
  places = { setting: '', workspaceFolders: [at('repo/app')], isTrusted: true, home: at('home'), searchPath: at('bin') };
});

afterEach(() => {
  fs.rmSync(root, { recursive: true });
});

function at(name: string): string {
  return path.join(root, name);
}

function write(name: string, text = ''): string {
  fs.mkdirSync(path.dirname(at(name)), { recursive: true });
  fs.writeFileSync(at(name), text, { mode: 0o755 });
  return at(name);
}

void test('the setting comes first, then the PATH, the global tools and a manifest', () => {
  assert.equal(findTool(places), undefined);

  const dotnet = write('bin/dotnet');
  write('repo/.config/dotnet-tools.json', manifest);
  assert.deepEqual(findTool(places), { command: dotnet, args: ['tool', 'run', 'pointmap'], cwd: at('repo/app') });

  for (const name of ['home/.dotnet/tools/pointmap', 'bin/pointmap']) {
    const program = write(name);
    assert.equal(findTool(places)?.command, program);
  }

  const own = write('home/own/pointmap');
  assert.equal(findTool({ ...places, setting: '~/own/pointmap' })?.command, own);
});

void test('a setting that leads nowhere does not fall back on another tool', () => {
  write('bin/pointmap');

  assert.equal(findTool({ ...places, setting: at('missing/pointmap') }), undefined);
});

void test('an assembly is run by dotnet', () => {
  const dotnet = write('bin/dotnet');
  const assembly = write('repo/app/out/PointMap.Tool.dll');

  const tool = findTool({ ...places, setting: '${workspaceFolder}/out/PointMap.Tool.dll' });

  assert.deepEqual(tool, { command: dotnet, args: [assembly], cwd: at('home') });
});

void test('a manifest of other tools is passed over', () => {
  write('bin/dotnet');
  write('repo/app/dotnet-tools.json', '{ "tools": { "dotnet-ef": {} } }');

  assert.equal(findTool(places), undefined);
});

void test('nothing of an untrusted workspace is run, and nothing is run in it', () => {
  write('bin/dotnet');
  write('repo/app/dotnet-tools.json', manifest);
  write('repo/app/tools/pointmap');
  const searchPath = [at('repo/app/tools'), at('bin')].join(path.delimiter);
  const untrusted = { ...places, isTrusted: false, searchPath };

  for (const setting of ['', 'pointmap', 'tools/pointmap', at('repo/app/tools/pointmap')]) {
    assert.notEqual(findTool({ ...untrusted, setting, isTrusted: true }), undefined);
    assert.equal(findTool({ ...untrusted, setting }), undefined);
  }

  const installed = write('home/.dotnet/tools/pointmap');
  assert.deepEqual(findTool(untrusted), { command: installed, args: [], cwd: at('home') });
});
