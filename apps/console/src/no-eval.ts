import { config } from 'zod';

// Zod would try `new Function`. It copes with the failure, but the attempt violates the content security policy.
config({ jitless: true });
