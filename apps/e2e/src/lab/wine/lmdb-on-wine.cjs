// Windows lets LMDB map more than its file holds, and Wine does not. So every Node under Wine loads
// this first: it makes each journal long beforehand, and has LMDB map it piece by piece.
const { statSync, truncateSync } = process.getBuiltinModule('node:fs');

const [READ_ONLY, REMAP_CHUNKS] = [0x2_0000, 0x400_0000];
const LENGTH = 32 * 2 ** 20;

const { dlopen } = process;
process.dlopen = (addon, file, ...rest) => {
  dlopen(addon, file, ...rest);
  const { Env } = addon.exports;
  if (!file.includes('lmdb') || !Env) return;
  addon.exports.Env = class extends Env {
    open(options, flags, jsFlags) {
      const isNew = !statSync(options.path, { throwIfNoEntry: false });
      if (isNew && !(flags & READ_ONLY)) {
        const empty = new Env();
        empty.open(options, flags | REMAP_CHUNKS, jsFlags);
        empty.close();
        truncateSync(options.path, LENGTH);
      }
      return super.open({ ...options, mapSize: LENGTH }, flags | REMAP_CHUNKS, jsFlags);
    }
  };
};
