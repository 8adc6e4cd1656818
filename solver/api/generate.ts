/** The last step of the build: the API's types and the project's JSON Schema. */
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';
import { projectJsonSchema } from './json-schema';

const ENTRY = resolve('solver/api/index.ts');
const TYPES = 'dist/types';
const RELATIVE_IMPORT = /(?<=from ['"]|import\(['"])\.[^'"]+/g;

/** Only the files that the entry's types name, with the extensions that Node's resolution needs. */
function writeDeclarations(): void {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
  const only = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram([ENTRY], { ...options, ...only });
  rmSync(TYPES, { recursive: true, force: true });
  const sources = new Set([ENTRY]);
  for (const source of sources) {
    const target = join(TYPES, relative('solver', source).replace(/\.ts$/, '.d.ts'));
    const { emitSkipped } = program.emit(program.getSourceFile(source), (_name, text) => {
      for (const [path] of text.matchAll(RELATIVE_IMPORT)) {
        sources.add(resolve(dirname(source), `${path}.ts`));
      }
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, text.replace(RELATIVE_IMPORT, '$&.js'));
    });
    if (emitSkipped) throw new Error(`The types of ${source} cannot be declared.`);
  }
}

writeDeclarations();
writeFileSync('dist/freshet.schema.json', `${JSON.stringify(projectJsonSchema(), null, 2)}\n`);
