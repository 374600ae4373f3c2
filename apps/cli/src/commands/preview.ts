import { Command } from 'commander';
import type { PreviewOptions } from './preview-run';

export function previewCommand(): Command {
  return new Command('preview')
    .description('show what a printer would print, as text on stdout')
    .argument('<file>', 'a JSON document, a PDF or ESC/POS bytes, or - for stdin')
    .requiredOption('--profile <id>', 'a built-in profile, or the path of a profile file')
    .option('--png <file>', 'also save the paper as a picture')
    .option('--pages <ranges>', 'of a PDF, such as 1,3-')
    .option('--assets <folder>', 'where the files that image blocks name as "asset" are')
    .action(async (file: string, options: PreviewOptions) => {
      const { previewFile } = await import('./preview-run');
      await previewFile(file, options, process);
    });
}
