import * as fs from 'node:fs';
import * as path from 'node:path';

/** All that decides which `pointmap` is run. */
export interface SearchPlaces {
  /** The setting `pointmap.path`, or an empty string. */
  setting: string;
  workspaceFolders: readonly string[];
  isTrusted: boolean;
  home: string;
  /** The environment's PATH. */
  searchPath: string;
}

/** A program, the arguments that make it `pointmap`, and the folder to run it in. */
export interface Tool {
  command: string;
  args: string[];
  cwd: string;
}

const executableSuffix = process.platform === 'win32' ? '.exe' : '';
const manifestNames = [path.join('.config', 'dotnet-tools.json'), 'dotnet-tools.json'];

/** A setting that leads nowhere gives nothing, so that another version is never run in its place. */
export function findTool(places: SearchPlaces): Tool | undefined {
  if (places.setting !== '') {
    return fromSetting(places);
  }

  const globalTools = path.join(places.home, '.dotnet', 'tools');
  const command = findProgram('pointmap', places, globalTools);
  return command === undefined ? fromManifest(places) : { command, args: [], cwd: places.home };
}

function fromSetting(places: SearchPlaces): Tool | undefined {
  const setting = places.setting.replace(/^~(?=[\\/])/, () => places.home).replace(/^\$\{workspaceFolder\}/, '.');
  const candidates = path.isAbsolute(setting) ? [setting] : places.workspaceFolders.map((folder) => path.resolve(folder, setting));
  const allowed = candidates.filter((candidate) => mayRun(candidate, places));
  if (setting.toLowerCase().endsWith('.dll')) {
    const assembly = allowed.find(isFile);
    return assembly === undefined ? undefined : throughDotnet([assembly], places.home, places);
  }

  const isBareName = path.basename(setting) === setting;
  const command = isBareName ? findProgram(setting, places) : allowed.map(withSuffix).find(isProgram);
  return command === undefined ? undefined : { command, args: [], cwd: places.home };
}

function fromManifest(places: SearchPlaces): Tool | undefined {
  if (!places.isTrusted) {
    return undefined;
  }

  const cwd = places.workspaceFolders.find((folder) => foldersFrom(folder).some(hasManifestWithTool));
  return cwd === undefined ? undefined : throughDotnet(['tool', 'run', 'pointmap'], cwd, places);
}

function throughDotnet(args: string[], cwd: string, places: SearchPlaces): Tool | undefined {
  const command = findProgram('dotnet', places, path.join(places.home, '.dotnet'));
  return command === undefined ? undefined : { command, args, cwd };
}

/** A relative entry of the PATH would be looked up in whatever folder the editor was started in. */
function findProgram(name: string, places: SearchPlaces, ...otherFolders: string[]): string | undefined {
  return [...places.searchPath.split(path.delimiter), ...otherFolders]
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => withSuffix(path.join(folder, name)))
    .find((program) => mayRun(program, places) && isProgram(program));
}

function mayRun(file: string, places: SearchPlaces): boolean {
  return places.isTrusted || !places.workspaceFolders.some((folder) => isInside(file, folder));
}

function isInside(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return !path.isAbsolute(relative) && relative.split(path.sep)[0] !== '..';
}

function foldersFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent)];
}

function hasManifestWithTool(folder: string): boolean {
  return manifestNames
    .map((name) => path.join(folder, name))
    .some((manifest) => isFile(manifest) && /"pointmap\.tool"\s*:/i.test(fs.readFileSync(manifest, 'utf8')));
}

function withSuffix(program: string): string {
  return program.toLowerCase().endsWith(executableSuffix) ? program : program + executableSuffix;
}

function isFile(file: string): boolean {
  return allows(file, fs.constants.R_OK);
}

function isProgram(file: string): boolean {
  return allows(file, fs.constants.X_OK);
}

function allows(file: string, access: number): boolean {
  try {
    fs.accessSync(file, access);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
