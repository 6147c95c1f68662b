// Headless Chromium, and a folder served to it.
import {execFileSync} from 'node:child_process';

import {chromium} from 'playwright-core';
import {preview} from 'vite';

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  return chromium.launch({executablePath, args: ['--disable-gpu', '--disable-quic']});
}

export const serve = outDir => preview({configFile: false, logLevel: 'error', appType: 'mpa', build: {outDir},
  preview: {host: '127.0.0.1', port: 0}});

export const addressOf = server => `http://127.0.0.1:${server.httpServer.address().port}/`;
