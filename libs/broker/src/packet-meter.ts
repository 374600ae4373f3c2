const [MORE, DIGIT] = [0x80, 0x7f];

/**
 * Reads the declared lengths of the MQTT packets in a stream. Aedes has no limit of its own, and
 * would gather 256 MB for anyone who can reach its port.
 */
export class PacketMeter {
  private bodyLeft = 0;
  /** The value of the next length digit; 0 between packets. */
  private scale = 0;
  private length = 0;

  largestIn(chunk: Uint8Array): number {
    let largest = 0;
    for (let at = 0; at < chunk.length;) {
      if (this.bodyLeft > 0) {
        const skipped = Math.min(this.bodyLeft, chunk.length - at);
        this.bodyLeft -= skipped;
        at += skipped;
        continue;
      }
      const byte = chunk[at++] ?? 0;
      if (this.scale === 0) {
        [this.scale, this.length] = [1, 0];
        continue;
      }
      this.length += (byte & DIGIT) * this.scale;
      largest = Math.max(largest, this.length);
      if (byte & MORE) this.scale *= MORE;
      else [this.bodyLeft, this.scale] = [this.length, 0];
    }
    return largest;
  }
}
