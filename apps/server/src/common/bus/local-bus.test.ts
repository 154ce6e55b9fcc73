import { testBusContract } from '../../../../../testing/bus-contract';
import { LocalBus } from './local-bus';

testBusContract(async () => ({ ends: Array(3).fill(new LocalBus()), settled: async () => {} }));
