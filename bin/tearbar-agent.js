#!/usr/bin/env node
import '../dist/agent/tearbar-agent.js';
