#!/usr/bin/env node
import '../dist/tearbar.js';
