import type { LayoutContext } from '../context';
import { isNative, plainStyle } from '../text/style';
import type { LayoutItem } from './items';
import { layOutText } from './text';

/** Banner lines such as REPRINT: tall and bold, but not wide, so that they fit on narrow paper. */
export function layOutMarks(
  marks: readonly string[],
  documentContext: LayoutContext,
): LayoutItem[] {
  if (marks.length === 0) return [];
  const context = { ...documentContext, characters: undefined };
  const { model } = context;
  const invert = isNative({ ...plainStyle, invert: true }, model);
  const stars = '*'.repeat(model.textWidth / model.profile.fonts[0].width);
  const border = layOutText({ text: stars }, context, '');
  const banners = marks.flatMap((mark) =>
    layOutText(
      {
        text: invert ? ` ${mark} ` : mark,
        align: 'center',
        bold: true,
        size: { height: 2 },
        invert,
        color: model.printsRed ? 'red' : 'black',
      },
      context,
      '',
    ),
  );
  return [...border, ...banners, ...border];
}
