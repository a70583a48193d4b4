import { defineConfig } from 'vite';

// Both Dash servers appear on the portal's own origin, so they need no CORS.
const proxy = {
  '/dash/tips/': process.env.TIPS_URL ?? 'http://127.0.0.1:8051',
  '/dash/loan/': process.env.LOAN_URL ?? 'http://127.0.0.1:8052',
};

export default defineConfig({ server: { host: '127.0.0.1', proxy } });
