# Installs or updates the Tearbar agent on Windows, from a PowerShell that runs as administrator:
#   & ([scriptblock]::Create((irm 'URL/agent/install.ps1'))) -Server 'URL' -Token 'TOKEN'
# It is written for Windows PowerShell 5.1, in ASCII. It throws and never exits, because `exit`
# would close the window with the message in it.
[CmdletBinding()]
param([string] $Server, [string] $Token, [string] $Ca)

Set-StrictMode -Version 2
$ErrorActionPreference = 'Stop'
# The progress bar makes a download many times slower.
$ProgressPreference = 'SilentlyContinue'

function Get-Processor {
  # The first is set only for a 32-bit PowerShell on a 64-bit Windows.
  switch (@($env:PROCESSOR_ARCHITEW6432, $env:PROCESSOR_ARCHITECTURE)) {
    'AMD64' { return 'x64' }
    'ARM64' { return 'arm64' }
  }
  throw 'The agent needs a 64-bit Windows.'
}

function Assert-Administrator {
  $user = [Security.Principal.WindowsPrincipal] [Security.Principal.WindowsIdentity]::GetCurrent()
  if (-not $user.IsInRole([Security.Principal.WindowsBuiltInRole]::Administrator)) {
    throw 'Open PowerShell with "Run as administrator", and paste the command there.'
  }
}

function Save-Download([string] $Url, [string] $File) {
  foreach ($attempt in 1..3) {
    try {
      Invoke-WebRequest -UseBasicParsing -Uri $Url -OutFile $File
      return
    } catch {
      if ($attempt -eq 3) { throw "Cannot download $Url. $($_.Exception.Message)" }
      Start-Sleep -Seconds 1
    }
  }
}

function Assert-Hash([string] $File, [string] $Hash) {
  if ((Get-FileHash -LiteralPath $File -Algorithm SHA256).Hash -ne $Hash) {
    throw "The download of $(Split-Path -Leaf $File) is damaged. Try again."
  }
}

function Read-Text([string] $File) {
  if (Test-Path -LiteralPath $File) { [IO.File]::ReadAllText($File) } else { '' }
}

function Remove-Folder([string] $Folder) {
  # What a virus scanner holds now is removed by the next install.
  try { [IO.Directory]::Delete($Folder, $true) } catch { Write-Verbose $_ }
}

function Invoke-Node([string] $Node, [string[]] $Arguments, [string] $Failure) {
  # In a remote session, each line on stderr counts as an error.
  $ErrorActionPreference = 'Continue'
  $global:LASTEXITCODE = 1
  & $Node @Arguments
  if ($global:LASTEXITCODE -ne 0) { throw $Failure }
}

# The agent has a Node of its own, which the till's software cannot change. Gives its folder.
function Get-Node([string] $Work, [string] $Processor) {
  $mirror = if ($env:TEARBAR_NODE_MIRROR) { $env:TEARBAR_NODE_MIRROR } else { 'https://nodejs.org/dist' }
  $release = "$mirror/latest-v22.x"
  Save-Download "$release/SHASUMS256.txt" "$Work\sums"
  if ((Read-Text "$Work\sums") -notmatch "(?m)^([0-9a-f]{64}) +(node-v[\d.]+-win-$Processor)\.zip\r?$") {
    throw "$release has no Node for this computer."
  }
  $hash, $name = $Matches[1], $Matches[2]
  Save-Download "$release/$name.zip" "$Work\$name.zip"
  Assert-Hash "$Work\$name.zip" $hash
  Add-Type -AssemblyName System.IO.Compression.FileSystem
  [IO.Compression.ZipFile]::ExtractToDirectory("$Work\$name.zip", $Work)
  "$Work\$name"
}

# Until then, a power cut could leave these files empty.
function Sync-Folder([string] $Folder) {
  foreach ($path in [IO.Directory]::GetFiles($Folder, '*', 'AllDirectories')) {
    foreach ($attempt in 1..20) {
      try {
        $file = [IO.File]::Open($path, 'Open', 'Write', 'ReadWrite')
        try { $file.Flush($true) } finally { $file.Dispose() }
        break
      } catch {
        if ($attempt -eq 20) { throw }
        Start-Sleep -Milliseconds 250
      }
    }
  }
}

function Install-Release([string] $Folder, [string] $Processor) {
  $work = "$Folder\work"
  $node = "$Folder\node.exe"
  $package = "$Folder\node_modules\tearbar-agent"
  $null = [IO.Directory]::CreateDirectory($work)

  Write-Host 'Downloading the agent...'
  Save-Download "$Server/agent/tearbar-agent.sha256" "$work\sha256"
  Save-Download "$Server/agent/tearbar-agent.tgz" "$work\tearbar-agent.tgz"
  $hash = (Read-Text "$work\sha256").Trim()
  Assert-Hash "$work\tearbar-agent.tgz" $hash

  Write-Host 'Downloading Node...'
  $unpacked = Get-Node $work $Processor
  [IO.File]::Move("$unpacked\node.exe", $node)

  Write-Host 'Installing...'
  Invoke-Node $node @(
    "$unpacked\node_modules\npm\bin\npm-cli.js", 'install', '--prefix', $Folder, '--ignore-scripts',
    '--no-audit', '--no-fund', '--no-update-notifier', '--loglevel=error', "$work\tearbar-agent.tgz"
  ) 'npm could not install the agent. It needs to reach the npm registry.'
  [IO.File]::WriteAllText("$package\package.sha256", $hash)
  Remove-Folder $work
  Sync-Folder $Folder

  $program = "$package\bin\tearbar-agent.js"
  Invoke-Node $node @($program, 'check') 'The agent does not run on this computer. Nothing was changed.'
  $arguments = @($program, 'install', "--server=$Server")
  if ($Token) { $arguments += "--token=$Token" }
  if ($Ca) { $arguments += "--ca=$(Convert-Path -LiteralPath $Ca)" }
  Invoke-Node $node $arguments 'The agent was not installed. The lines above say why.'
}

# Each install has a folder of its own, because Windows cannot replace a program that is running.
function Install-Agent {
  if ($Server -notmatch '^https?://') { throw "Give the server's address: -Server URL" }
  if ([Environment]::OSVersion.Version.Major -lt 10) { throw 'The agent needs Windows 10 or later.' }
  $processor = Get-Processor
  Assert-Administrator

  $releases = "$env:ProgramW6432\Tearbar Agent"
  $folder = "$releases\$([Guid]::NewGuid().ToString('N').Substring(0, 8))"
  # `tearbar-agent install` writes this, with the folder of the release that runs.
  $command = "$env:SystemRoot\tearbar-agent.cmd"
  $before = Read-Text $command
  try {
    Install-Release $folder $processor
  } finally {
    # The release before stays as well, in case a power cut undoes the change of the task.
    $needed = $before + (Read-Text $command)
    if (Test-Path -LiteralPath $releases) {
      foreach ($each in [IO.Directory]::GetDirectories($releases)) {
        if (-not $needed.Contains("\$(Split-Path -Leaf $each)\")) { Remove-Folder $each }
      }
    }
  }
}

# Last, so that nothing runs if the download of this script breaks off.
$Server = $Server.TrimEnd('/')
Install-Agent
