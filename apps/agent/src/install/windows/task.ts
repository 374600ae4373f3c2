/** The scheduled task that stands for a service. Node cannot be a service of Windows by itself. */

/** The account LOCAL SERVICE, which has the rights of a guest and needs nobody to be signed in. */
export const ACCOUNT = 'S-1-5-19';

const escapeXml = (text: string): string =>
  text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** No path of Windows holds a quotation mark. */
export const commandLine = (words: string[]): string => words.map((word) => `"${word}"`).join(' ');

/**
 * The supervisor restarts the agent, and the trigger of each minute restarts the supervisor.
 * By default a task would be ended after three days or on battery, and run at a low priority.
 */
export const taskXml = (
  program: string,
  args: string[],
): string => `<?xml version="1.0" encoding="UTF-16"?>
<Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
  <RegistrationInfo>
    <Description>Drives this store's printers for a Tearbar server.</Description>
  </RegistrationInfo>
  <Triggers>
    <BootTrigger>
      <Enabled>true</Enabled>
    </BootTrigger>
    <TimeTrigger>
      <Repetition>
        <Interval>PT1M</Interval>
        <StopAtDurationEnd>false</StopAtDurationEnd>
      </Repetition>
      <StartBoundary>2000-01-01T00:00:00</StartBoundary>
      <Enabled>true</Enabled>
    </TimeTrigger>
  </Triggers>
  <Principals>
    <Principal id="Agent">
      <UserId>${ACCOUNT}</UserId>
      <RunLevel>LeastPrivilege</RunLevel>
    </Principal>
  </Principals>
  <Settings>
    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
    <StartWhenAvailable>true</StartWhenAvailable>
    <RunOnlyIfNetworkAvailable>false</RunOnlyIfNetworkAvailable>
    <Enabled>true</Enabled>
    <ExecutionTimeLimit>PT0S</ExecutionTimeLimit>
    <Priority>4</Priority>
  </Settings>
  <Actions Context="Agent">
    <Exec>
      <Command>${escapeXml(commandLine([program]))}</Command>
      <Arguments>${escapeXml(commandLine(args))}</Arguments>
    </Exec>
  </Actions>
</Task>
`;
