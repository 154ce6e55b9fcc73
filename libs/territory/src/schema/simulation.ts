import { z } from 'zod';
import { name } from './values';

const qualifiedName = name.describe('STATION/NAME');
const trainNumber = name.regex(/^[A-Z0-9]{1,5}$/, 'must be one to five of A-Z and 0-9');
const address = z.string().trim();

const service = z.strictObject({
  number: trainNumber.describe("The first train's number; it goes up in twos"),
  from: qualifiedName.describe('The track by which it enters, as STATION/NAME'),
  everyMin: z.number().min(1).max(1440),
  firstMin: z.number().min(0).max(1440).optional(),
  stops: z.array(name).optional().describe('The stations that it calls at; all by default'),
  turnAt: name.optional().describe('The station where it turns back'),
  lengthM: z.number().min(10).max(2000).optional(),
  speedKmh: z.number().min(5).max(600).optional(),
});

export const simulationSchema = z
  .strictObject({
    stationmasters: z.array(name).optional().describe('Stations that start in LOCAL when trains run'),
    fleet: z.record(name, z.array(name)).optional().describe('By station, the routes that start under TTB'),
    parked: z
      .array(z.strictObject({ number: trainNumber, at: qualifiedName.describe('A signal, as STATION/NAME') }))
      .optional(),
    services: z.array(service).optional(),
    atsTrains: z
      .array(trainNumber)
      .optional()
      .describe('How the numbers of ATS trains begin; all others are ATO trains'),
    warmUpMin: z.number().min(0).max(1440).optional().describe('How long trains have run when it starts'),
    chains: z
      .array(
        z.strictObject({
          station: name,
          line: address.describe("The LDTS's end of its line to the EIS"),
          eisEnd: address.optional().describe("The EIS's end; needed only for a serial line"),
        }),
      )
      .optional()
      .describe('Stations whose LDTS polls their EIS over a line of its own'),
  })
  .describe('Read only by the simulator');

export type SimulationEntry = z.infer<typeof simulationSchema>;
export type ServiceEntry = z.infer<typeof service>;
