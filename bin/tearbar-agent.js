#!/usr/bin/env node
import '../dist/tearbar-agent.js';
