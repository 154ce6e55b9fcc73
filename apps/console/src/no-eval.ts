import { config } from 'zod';

// Zod would try `new Function`, which is a violation even though it copes with the failure.
config({ jitless: true });
