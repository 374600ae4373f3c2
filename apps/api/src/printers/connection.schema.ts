import { parsePollingConnection, pollingProtocolOf } from '@tearbar/polling';
import { parseConnection } from '@tearbar/protocol';
import { messageOf } from '@tearbar/runtime';
import { singleLine } from '../http/validation';

export const connection = singleLine(500)
  .superRefine((text, context) => {
    try {
      if (pollingProtocolOf(text)) parsePollingConnection(text);
      else parseConnection(text);
    } catch (error) {
      context.addIssue({ code: 'custom', message: `${messageOf(error)}.` });
    }
  })
  .meta({
    examples: [
      'tcp://192.168.1.50:9100',
      'serial:///dev/ttyUSB0?baud=38400&flow=rtscts',
      'serial://COM3?baud=38400',
      'cloudprnt:',
      'sdp:',
    ],
  });
