import { config } from 'zod';

// Zod tries out eval as its first schema is made, which the page's security policy would report.
config({ jitless: true });
