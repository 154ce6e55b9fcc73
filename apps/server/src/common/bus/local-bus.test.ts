import { busContract } from '../../../../../testing/bus-contract';
import { LocalBus } from './local-bus';

busContract(async () => ({ ends: Array(3).fill(new LocalBus()), settled: async () => {} }));
