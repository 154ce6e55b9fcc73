import type { NodeRole } from '@gwanje/contract';
import type { Database } from '@gwanje/store';
import type { Level } from 'pino';
import type { Bus } from '../common/bus/bus';
import type { SimulatedRailway } from '../common/demo/simulated-railway';
import type { LiveRailway } from '../common/node/live-railway';
import type { RunningRoles } from '../common/node/node-status.service';
import type { TerritoryCache } from '../common/territory/territory-cache';
import type { HousekeepingSettings } from '../control/housekeeping';
import type { TlsCredentials } from '../web/http/application';
import type { AdminSetting } from './admin';
import type { StartingFile } from './starting-territory';

export interface ServerOptions extends StartingFile, HousekeepingSettings {
  /** This node's name, shown on the System screen and in alarms. */
  name: string;
  roles: NodeRole[];
  host: string;
  port: number;
  tls?: TlsCredentials;
  /** If undefined, the server runs its own PostgreSQL in the data folder. */
  databaseUrl?: string;
  /** The URLs of NATS. If they are given, the server is a node of a cluster. */
  nats?: string;
  serialPorts?: string[];
  spoolMib?: number;
  admin: AdminSetting;
  /** Called as soon as `admin` has the given password, so that the password is shown even if start-up then fails. */
  onAdminSet?: () => void;
  logLevel: Level;
  simulated?: SimulatedRailway;
}

/** Registers a step of shutdown. Steps run in reverse order. */
export type OnClose = (closer: () => void | Promise<void>) => void;

/** The field and control roles, ready to begin, and the objects that the web role shares with them. */
export interface StartedRoles {
  bus: Bus;
  live: LiveRailway;
  database: Database;
  territories: TerritoryCache;
  runningRoles(): RunningRoles;
  /** Called once the port is open, so that a failed start never contacts a station. */
  begin(): void | Promise<void>;
}

export const maxSpoolBytesOf = ({ spoolMib = 1024 }: ServerOptions): number => spoolMib * 2 ** 20;
