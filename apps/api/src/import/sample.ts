/** A file to start from. It has the columns that most chains need, and imports as it is. */
import type { Cells, Column } from './columns';

export const SAMPLE_COLUMNS: Column[] = [
  ...(['store', 'store name', 'timezone', 'hours', 'tags', 'default station'] as const),
  ...([
    'printer',
    'profile',
    'connection',
    'station',
    'categories',
    'backup',
    'roll length',
  ] as const),
];

export const SAMPLE_ROWS: Cells[] = [
  {
    ...{ store: '0501', 'store name': 'Harbour Street', timezone: 'America/New_York' },
    ...{ hours: 'Mon-Fri 11:00-22:00; Sat-Sun 10:00-01:00', tags: 'north; franchise' },
    ...{ printer: 'grill', profile: 'epson-tm-t20iii', connection: 'tcp://192.168.1.50:9100' },
    ...{ station: 'grill', categories: 'burgers; sides', backup: 'bar' },
    ...{ 'default station': 'grill', 'roll length': '80' },
  },
  {
    ...{
      store: '0501',
      printer: 'bar',
      profile: 'generic-80',
      connection: 'device:///dev/usb/lp0',
    },
    ...{ station: 'bar', categories: 'drinks', backup: 'grill', 'roll length': '80' },
  },
  {
    ...{ store: '0502', 'store name': 'Market Hall', timezone: 'America/Chicago' },
    ...{ hours: 'Tue-Sun 11:00-14:30, 17:00-22:00', tags: 'south', 'default station': 'grill' },
    ...{ printer: 'grill', profile: 'star-mc-print3', connection: 'cloudprnt:' },
    ...{ station: 'grill', categories: 'burgers; sides; drinks' },
  },
];
