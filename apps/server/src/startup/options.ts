import type { NodeRole } from '@gwanje/contract';
import type { Database } from '@gwanje/store';
import type { Level } from 'pino';
import type { AdminSetting } from './admin';
import type { Bus } from '../common/bus/bus';
import type { HousekeepingSettings } from '../control/housekeeping';
import type { Tls } from '../web/http/application';
import type { SimulatedRailway } from '../common/simulated-railway';
import type { LiveRailway } from '../common/live-railway';
import type { RunningRoles } from '../common/node-status';
import type { TerritoryKeeper } from '../common/territory/keeper';
import type { StartingFile } from './starting-territory';

export interface ServerOptions extends StartingFile {
  /** This node's, on the System screen and in alarms. */
  name: string;
  roles: NodeRole[];
  host: string;
  port: number;
  tls?: Tls;
  dataFolder: string;
  /** Without one, the server runs its own PostgreSQL in the data folder. */
  databaseUrl?: string;
  /** With these URLs it is a node of a cluster. */
  nats?: string;
  serialPorts?: string[];
  spoolMib?: number;
  lowDiskMib?: number;
  keepDays?: number;
  admin: AdminSetting;
  /** Called as soon as `admin` has the given password, so that a start that then fails does not lose it. */
  onAdminSet?: () => void;
  logLevel: Level;
  simulated?: SimulatedRailway;
}

/** Closers run in the opposite order. */
export type OnClose = (closer: () => void | Promise<void>) => void;

/** Field and control, ready to begin, and all that the web role needs beside them. */
export interface Roles {
  bus: Bus;
  live: LiveRailway;
  database: Database;
  territories: TerritoryKeeper;
  running(): RunningRoles;
  /** Called once the port is open, so that a start that fails has spoken to no station. */
  begin(): void | Promise<void>;
}

export const spoolBytesOf = ({ spoolMib = 1024 }: ServerOptions): number => spoolMib * 2 ** 20;

export const housekeepingOf = ({
  dataFolder,
  lowDiskMib = 1024,
  keepDays,
}: ServerOptions): HousekeepingSettings => ({
  dataFolder,
  lowDiskMib,
  keepDays,
});
