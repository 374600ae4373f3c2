import { Command } from 'commander';
import type { CompileFileOptions } from './compile-run';

export function compileCommand(): Command {
  return new Command('compile')
    .description('compile a document to ESC/POS bytes on stdout, with warnings on stderr')
    .argument('<file>', 'a JSON document or a PDF, or - for stdin')
    .requiredOption('--profile <id>', 'a built-in profile, or the path of a profile file')
    .option('--pages <ranges>', 'of a PDF, such as 1,3-')
    .option('--assets <folder>', 'where the files that image blocks name as "asset" are')
    .action(async (file: string, options: CompileFileOptions) => {
      const { compileFile } = await import('./compile-run');
      await compileFile(file, options, process);
    });
}
