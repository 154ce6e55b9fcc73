export { type RunningSimulation, type SimulationOptions, startSimulation } from './host';
