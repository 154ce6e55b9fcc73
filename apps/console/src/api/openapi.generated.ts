// Generated from docs/openapi.json by openapi.test.ts. Do not edit.

export interface paths {
  '/health/live': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The process answers */
    get: operations['HealthController_live'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/health/ready': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The server takes requests, whatever the state of the links. In a cluster, 503 while it hears no control */
    get: operations['HealthController_ready'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/login': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Who the caller is, and what they may do */
    get: operations['LoginController_whoAmI'];
    put?: never;
    /** Logs in: gives a bearer token, and sets it as an HttpOnly cookie for browsers */
    post: operations['LoginController_logIn'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/login/password': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Changes the caller's own password, and ends their other logins */
    post: operations['LoginController_changePassword'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/logout': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Ends the login, and closes its sockets */
    post: operations['LoginController_logOut'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/territory': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The territory's name, time zone and stations, with their links and places in the plan */
    get: operations['TerritoryController_index'];
    put?: never;
    /** Brings a territory into force, and interrupts only the links that it changes */
    post: operations['ChangesController_apply'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/territory/stations/{code}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A station's elements, interlocking data and drawing, with every name resolved to an ID */
    get: operations['TerritoryController_station'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/stations': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Every station, and whether it is live */
    get: operations['StationsController_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/stations/{code}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A station's elements and their states, now or at a past time */
    get: operations['StationsController_one'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/replay/snapshot': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Stations and the ledger as they stood at a time or after a fact, in the feed's form */
    get: operations['ReplayController_snapshot'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/replay/facts': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The facts after or before one, in the feed's form */
    get: operations['ReplayController_facts'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/replay/marks': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** When alarms were raised and commands given in a period */
    get: operations['ReplayController_marks'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/commands': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Gives a command. It answers 409 if a rule refuses it */
    post: operations['CommandsController_submit'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/commands/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A command's progress */
    get: operations['CommandsController_find'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/stations/{code}/actions': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The actions on an element or a station, each with the reason if it would be refused */
    get: operations['CommandsController_offers'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/alarms': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The alarms that are active, unacknowledged or shelved, the most urgent first */
    get: operations['AlarmsController_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/alarms/acknowledge': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Acknowledges alarms */
    post: operations['AlarmsController_acknowledge'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/alarms/shelve': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Silences alarms for a limited time */
    post: operations['AlarmsController_shelve'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/alarms/unshelve': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Takes alarms off the shelf before their time */
    post: operations['AlarmsController_unshelve'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/history': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** What has happened, newest first */
    get: operations['HistoryController_page'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/history/timeline': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** An element's states through a period, with the spans in which it was unknown */
    get: operations['HistoryController_timeline'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/history/export': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The same as a CSV or xlsx file, oldest first */
    get: operations['HistoryController_export'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/history/exports/{ticket}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** How far one of the caller's exports has come */
    get: operations['HistoryController_progress'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/maintenance': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A period's most frequent alarms, link availability and switch throw times */
    get: operations['MaintenanceController_of'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/links': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Every link, with each line's state, round-trip time and error counts */
    get: operations['LinksController_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/links/terms': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The settings and chart of a link that speaks a related protocol, with every name resolved to an ID */
    get: operations['LinksController_terms'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/trains': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Every train number, and the track that it is on */
    get: operations['TrainsController_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/trains/commands': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Inserts, modifies, exchanges, moves, deletes, confirms or sends a train number */
    post: operations['TrainsController_correct'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/timetable/runs': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The timetable's trains on a day or in a period, with that day's changes */
    get: operations['RunsController_runs'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/timetable/changes': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Cancels, adds, holds or re-platforms one train on one day, and gives its run */
    post: operations['RunsController_change'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/timetable': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Which timetable is in force */
    get: operations['ImportsController_inForce'];
    put?: never;
    post?: never;
    /** Goes back to the territory's own timetable */
    delete: operations['ImportsController_revert'];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/timetable/imports': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Reads a timetable file and lists its problems, and changes nothing */
    post: operations['ImportsController_preview'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/timetable/imports/{id}/apply': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Brings a previewed timetable into force */
    post: operations['ImportsController_apply'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/punctuality': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** How well trains kept their times in a period, by train and by station */
    get: operations['PunctualityController_of'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/tde': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Every platform's board, and the codes that boards can be given */
    get: operations['TdeController_overview'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/stations/{code}/tde': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Makes an announcement or, with any other type, overrides a board */
    post: operations['TdeController_send'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/stations/{code}/tde/{platform}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /** Hands a board back to automatic */
    delete: operations['TdeController_handBack'];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/tods': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** For each occupied track of a station on an ifc link, whether its ATO frequency must be cut off */
    get: operations['TodsController_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/tags': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Every block and reminder in force */
    get: operations['TagsController_list'];
    put?: never;
    /** Places a block or a reminder */
    post: operations['TagsController_place'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/tags/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /** Removes a tag: its author, the station's controller or a supervisor may */
    delete: operations['TagsController_remove'];
    options?: never;
    head?: never;
    /** Changes when a tag is due */
    patch: operations['TagsController_extend'];
    trace?: never;
  };
  '/api/v1/areas': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The areas of control, and who holds each */
    get: operations['AreasController_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/areas/{name}/briefing': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** An area's open alarms, tags and pending commands */
    get: operations['AreasController_briefing'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/areas/commands': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Takes, releases, requests, hands over, seizes, merges or splits an area */
    post: operations['AreasController_command'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/users': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Every user */
    get: operations['UsersController_list'];
    put?: never;
    /** Creates a user */
    post: operations['UsersController_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/users/{username}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /** Deletes a user, with their logins and tokens. History keeps the name */
    delete: operations['UsersController_remove'];
    options?: never;
    head?: never;
    /** Changes a user's role or password, or disables them */
    patch: operations['UsersController_change'];
    trace?: never;
  };
  '/api/v1/logins': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** People's logins and programs' tokens, newest first */
    get: operations['TokensController_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/logins/{id}': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    post?: never;
    /** Revokes a login or token, and closes its sockets */
    delete: operations['TokensController_revoke'];
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/tokens': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Makes a token for a program, with only the rights that it needs */
    post: operations['TokensController_create'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/territory/versions': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Every territory that has been in force, newest first */
    get: operations['ChangesController_versions'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/territory/source': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** A territory's file */
    get: operations['ChangesController_source'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/territory/preview': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Checks a territory and compares it with the one in force, and changes nothing */
    post: operations['ChangesController_preview'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/sheets/template': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** An element list, an interlocking table and a layout, filled in for a small station */
    get: operations['SheetsController_template'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/sheets/import': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Makes a territory file from sheets and lists their problems, and changes nothing */
    post: operations['SheetsController_import'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/sheets/export': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** A territory's element lists, interlocking tables and layouts */
    post: operations['SheetsController_export'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/system': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Nodes, link workers, the database and the spool */
    get: operations['SystemController_status'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/metrics': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The whole centre's figures, for Prometheus */
    get: operations['SystemController_scrape'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/auto': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The stations in AUTO and, for each train, what AUTO will do next or why it waits */
    get: operations['AutoController_overview'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/auto/commands': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Switches AUTO on or off, for a station or for one train */
    post: operations['AutoController_command'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/stacks': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** The stacked routes of every station that has any */
    get: operations['StacksController_list'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/stations/{code}/stack': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Adds, moves or removes a station's stacked routes, or resumes setting them */
    post: operations['StacksController_change'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/graph': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Each train's planned, actual and predicted times in a period, and the stations' distances */
    get: operations['GraphController_graph'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/conflicts': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    /** Where trains will hinder each other in the next 30 minutes, with remedies */
    get: operations['GraphController_conflicts'];
    put?: never;
    post?: never;
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
  '/api/v1/conflicts/accept': {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    get?: never;
    put?: never;
    /** Changes the plan as a remedy says, and gives the conflicts that are left */
    post: operations['GraphController_accept'];
    delete?: never;
    options?: never;
    head?: never;
    patch?: never;
    trace?: never;
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    Problem: {
      status: number;
      title: string;
      /** @description Stable, for programs */
      code: string;
      /** @description The cause, in Korean if Accept-Language prefers it, otherwise in English */
      detail: string;
      /** @description The cause in both languages */
      text: {
        en: string;
        ko: string;
      };
      /** @description The IDs of the tags that stand in the way */
      tags?: string[];
      /** @description The record of a refused command */
      commandId?: string;
    };
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
  HealthController_live: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The process answers */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  HealthController_ready: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The server takes requests, whatever the state of the links. In a cluster, 503 while it hears no control */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  LoginController_whoAmI: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Who the caller is, and what they may do */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            username: string;
            /** @enum {string} */
            role: 'viewer' | 'operator' | 'supervisor' | 'maintainer' | 'admin';
            rights: (
              | 'view'
              | 'alarms'
              | 'command'
              | 'trains'
              | 'tags'
              | 'links'
              | 'trainer'
              | 'timetable'
              | 'boards'
              | 'supervise'
              | 'territory'
              | 'users'
            )[];
            /** @description ISO 8601 with milliseconds and an offset */
            expiresAt: string;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  LoginController_logIn: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          username: string;
          password: string;
        };
      };
    };
    responses: {
      /** @description Logs in: gives a bearer token, and sets it as an HttpOnly cookie for browsers */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            username: string;
            /** @enum {string} */
            role: 'viewer' | 'operator' | 'supervisor' | 'maintainer' | 'admin';
            rights: (
              | 'view'
              | 'alarms'
              | 'command'
              | 'trains'
              | 'tags'
              | 'links'
              | 'trainer'
              | 'timetable'
              | 'boards'
              | 'supervise'
              | 'territory'
              | 'users'
            )[];
            /** @description ISO 8601 with milliseconds and an offset */
            expiresAt: string;
            token: string;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  LoginController_changePassword: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          current: string;
          password: string;
        };
      };
    };
    responses: {
      /** @description Changes the caller's own password, and ends their other logins */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  LoginController_logOut: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Ends the login, and closes its sockets */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TerritoryController_index: {
    parameters: {
      query?: {
        /** @description By default the one in force */
        version?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The territory's name, time zone and stations, with their links and places in the plan */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ChangesController_apply: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          /** @description The text of a territory file */
          source?: string;
          /** @description Or its bytes in base64, saved as UTF-8, UTF-16 or CP949 */
          file?: string;
          /** @description Or an earlier version, to go back to */
          version?: number;
          /** @description Refuses the change unless this version is still in force */
          replaces?: number;
          reason?: string | null;
        };
      };
    };
    responses: {
      /** @description Brings a territory into force, and interrupts only the links that it changes */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TerritoryController_station: {
    parameters: {
      query?: {
        /** @description By default the one in force */
        version?: number;
      };
      header?: never;
      path: {
        code: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description A station's elements, interlocking data and drawing, with every name resolved to an ID */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  StationsController_list: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Every station, and whether it is live */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              code: string;
              name: string;
              live: boolean;
              /** @description ISO 8601 with milliseconds and an offset */
              since: string;
              /** @description Why it is not live */
              unknown: {
                code: string;
                text: {
                  en: string;
                  ko: string;
                };
                /** @description The IDs of the tags that stand in the way */
                tags?: string[];
              } | null;
              lines: {
                [key: string]: 'down' | 'active' | 'standby';
              };
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  StationsController_one: {
    parameters: {
      query?: {
        /** @description As it stood at this time */
        at?: string;
      };
      header?: never;
      path: {
        code: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description A station's elements and their states, now or at a past time */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            code: string;
            name: string;
            live: boolean;
            /** @description ISO 8601 with milliseconds and an offset */
            since: string;
            /** @description Why it is not live */
            unknown: {
              code: string;
              text: {
                en: string;
                ko: string;
              };
              /** @description The IDs of the tags that stand in the way */
              tags?: string[];
            } | null;
            lines: {
              [key: string]: 'down' | 'active' | 'standby';
            };
            ldts: {
              raw: number;
              state: {
                [key: string]: unknown;
              };
            } | null;
            /** @description The station's own train numbers (0x81); null until it reports them */
            numbers:
              | {
                  /** @description Its ID */
                  track: number;
                  number: string;
                }[]
              | null;
            elements: {
              id: number;
              /** @enum {string} */
              kind:
                | 'mode'
                | 'power'
                | 'eis'
                | 'switch'
                | 'mainSignal'
                | 'stationBlockSignal'
                | 'blockSignal'
                | 'shuntSignal'
                | 'route'
                | 'shuntRoute'
                | 'track'
                | 'blockTrack'
                | 'crossing'
                | 'blockDirection'
                | 'allStop'
                | 'obstacleDetector'
                | 'dragDetector'
                | 'neutralSection'
                | 'heater'
                | 'misc';
              name: string;
              /** @description The state byte; null while unknown */
              raw: number | null;
              /** @description Its bits by name; null while unknown */
              state: {
                [key: string]: unknown;
              } | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ReplayController_snapshot: {
    parameters: {
      query?: {
        at?: string;
        /** @description Just after this fact */
        seq?: number;
        /** @description May be repeated. By default all */
        station?: string[];
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Stations and the ledger as they stood at a time or after a fact, in the feed's form */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ReplayController_facts: {
    parameters: {
      query?: {
        /** @description The facts to fold into a snapshot, oldest first */
        after?: number;
        /** @description The events to step back to, newest first */
        before?: number;
        /** @description May be repeated. By default all */
        station?: string[];
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The facts after or before one, in the feed's form */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ReplayController_marks: {
    parameters: {
      query: {
        from: string;
        to: string;
        /** @description May be repeated. By default all */
        station?: string[];
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description When alarms were raised and commands given in a period */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              /** @enum {string} */
              type: 'alarm' | 'command';
              seq: number;
              /** @description ISO 8601 with milliseconds and an offset */
              at: string;
              /** @description Those that are too close to tell apart share the mark of the first */
              count: number;
              /** @enum {string|null} */
              priority: 'critical' | 'major' | 'minor' | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  CommandsController_submit: {
    parameters: {
      query?: never;
      header?: {
        /** @description A repeat with the same key gives the first command, and sends nothing */
        'idempotency-key'?: string;
      };
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          station: string;
          /** @description Its name */
          element?: (string | number) | null;
          /**
           * @description Needed only where two elements that take the action share a name
           * @enum {string}
           */
          kind?:
            | 'mode'
            | 'power'
            | 'eis'
            | 'switch'
            | 'mainSignal'
            | 'stationBlockSignal'
            | 'blockSignal'
            | 'shuntSignal'
            | 'route'
            | 'shuntRoute'
            | 'track'
            | 'blockTrack'
            | 'crossing'
            | 'blockDirection'
            | 'allStop'
            | 'obstacleDetector'
            | 'dragDetector'
            | 'neutralSection'
            | 'heater'
            | 'misc';
          /** @enum {string} */
          action:
            | 'route.set'
            | 'route.cancel'
            | 'route.reclear'
            | 'route.fleetOn'
            | 'route.fleetOff'
            | 'switch.normal'
            | 'switch.reverse'
            | 'block.depart'
            | 'block.accept'
            | 'block.clear'
            | 'block.cancel'
            | 'track.emergencyRelease'
            | 'track.resetFault'
            | 'heater.on'
            | 'heater.off'
            | 'mode.toLocal'
            | 'mode.approveCtc'
            | 'mode.approveRc'
            | 'mode.rcToCtc'
            | 'mode.emergencyCtc'
            | 'mode.emergencyRc'
            | 'eis.run1'
            | 'eis.run2'
            | 'shuntLamps.on'
            | 'shuntLamps.off'
            | 'allStop.set'
            | 'allStop.release'
            | 'link.baseScan'
            | 'link.clock'
            | 'ldts.changeover1'
            | 'ldts.changeover2'
            | 'ldts.reset1'
            | 'ldts.reset2';
          reason?: string | null;
          /** @description The reminders that have been read: the `tags` of a refusal with the code `reminder` */
          confirm?: string[];
          /** @description The server's time when the operator gave it. Its 5 s of life then count from here, not from arrival */
          issuedAt?: string;
        };
      };
    };
    responses: {
      /** @description Gives a command. It answers 409 if a rule refuses it */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            id: string;
            /** @enum {string} */
            status: 'queued' | 'sent' | 'acknowledged' | 'confirmed' | 'failed' | 'unknown' | 'refused';
            /** @description Its status is final. That can be `acknowledged`, where no indication could confirm it */
            done: boolean;
            station: string;
            element: string | null;
            /** @enum {string|null} */
            kind:
              | 'mode'
              | 'power'
              | 'eis'
              | 'switch'
              | 'mainSignal'
              | 'stationBlockSignal'
              | 'blockSignal'
              | 'shuntSignal'
              | 'route'
              | 'shuntRoute'
              | 'track'
              | 'blockTrack'
              | 'crossing'
              | 'blockDirection'
              | 'allStop'
              | 'obstacleDetector'
              | 'dragDetector'
              | 'neutralSection'
              | 'heater'
              | 'misc'
              | null;
            elementId: number | null;
            /** @enum {string} */
            action:
              | 'route.set'
              | 'route.cancel'
              | 'route.reclear'
              | 'route.fleetOn'
              | 'route.fleetOff'
              | 'switch.normal'
              | 'switch.reverse'
              | 'block.depart'
              | 'block.accept'
              | 'block.clear'
              | 'block.cancel'
              | 'track.emergencyRelease'
              | 'track.resetFault'
              | 'heater.on'
              | 'heater.off'
              | 'mode.toLocal'
              | 'mode.approveCtc'
              | 'mode.approveRc'
              | 'mode.rcToCtc'
              | 'mode.emergencyCtc'
              | 'mode.emergencyRc'
              | 'eis.run1'
              | 'eis.run2'
              | 'shuntLamps.on'
              | 'shuntLamps.off'
              | 'allStop.set'
              | 'allStop.release'
              | 'link.baseScan'
              | 'link.clock'
              | 'ldts.changeover1'
              | 'ldts.changeover2'
              | 'ldts.reset1'
              | 'ldts.reset2';
            user: string;
            reason: string | null;
            /** @description ISO 8601 with milliseconds and an offset */
            createdAt: string;
            /** @description ISO 8601 with milliseconds and an offset */
            updatedAt: string;
            /** @description Why it was refused, failed, is unknown, or is still waiting */
            explanation: {
              code: string;
              text: {
                en: string;
                ko: string;
              };
              /** @description The IDs of the tags that stand in the way */
              tags?: string[];
            } | null;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  CommandsController_find: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description A command's progress */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            id: string;
            /** @enum {string} */
            status: 'queued' | 'sent' | 'acknowledged' | 'confirmed' | 'failed' | 'unknown' | 'refused';
            /** @description Its status is final. That can be `acknowledged`, where no indication could confirm it */
            done: boolean;
            station: string;
            element: string | null;
            /** @enum {string|null} */
            kind:
              | 'mode'
              | 'power'
              | 'eis'
              | 'switch'
              | 'mainSignal'
              | 'stationBlockSignal'
              | 'blockSignal'
              | 'shuntSignal'
              | 'route'
              | 'shuntRoute'
              | 'track'
              | 'blockTrack'
              | 'crossing'
              | 'blockDirection'
              | 'allStop'
              | 'obstacleDetector'
              | 'dragDetector'
              | 'neutralSection'
              | 'heater'
              | 'misc'
              | null;
            elementId: number | null;
            /** @enum {string} */
            action:
              | 'route.set'
              | 'route.cancel'
              | 'route.reclear'
              | 'route.fleetOn'
              | 'route.fleetOff'
              | 'switch.normal'
              | 'switch.reverse'
              | 'block.depart'
              | 'block.accept'
              | 'block.clear'
              | 'block.cancel'
              | 'track.emergencyRelease'
              | 'track.resetFault'
              | 'heater.on'
              | 'heater.off'
              | 'mode.toLocal'
              | 'mode.approveCtc'
              | 'mode.approveRc'
              | 'mode.rcToCtc'
              | 'mode.emergencyCtc'
              | 'mode.emergencyRc'
              | 'eis.run1'
              | 'eis.run2'
              | 'shuntLamps.on'
              | 'shuntLamps.off'
              | 'allStop.set'
              | 'allStop.release'
              | 'link.baseScan'
              | 'link.clock'
              | 'ldts.changeover1'
              | 'ldts.changeover2'
              | 'ldts.reset1'
              | 'ldts.reset2';
            user: string;
            reason: string | null;
            /** @description ISO 8601 with milliseconds and an offset */
            createdAt: string;
            /** @description ISO 8601 with milliseconds and an offset */
            updatedAt: string;
            /** @description Why it was refused, failed, is unknown, or is still waiting */
            explanation: {
              code: string;
              text: {
                en: string;
                ko: string;
              };
              /** @description The IDs of the tags that stand in the way */
              tags?: string[];
            } | null;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  CommandsController_offers: {
    parameters: {
      query?: {
        /** @description The element's ID */
        id?: number;
      };
      header?: never;
      path: {
        code: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The actions on an element or a station, each with the reason if it would be refused */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              /** @enum {string} */
              action:
                | 'route.set'
                | 'route.cancel'
                | 'route.reclear'
                | 'route.fleetOn'
                | 'route.fleetOff'
                | 'switch.normal'
                | 'switch.reverse'
                | 'block.depart'
                | 'block.accept'
                | 'block.clear'
                | 'block.cancel'
                | 'track.emergencyRelease'
                | 'track.resetFault'
                | 'heater.on'
                | 'heater.off'
                | 'mode.toLocal'
                | 'mode.approveCtc'
                | 'mode.approveRc'
                | 'mode.rcToCtc'
                | 'mode.emergencyCtc'
                | 'mode.emergencyRc'
                | 'eis.run1'
                | 'eis.run2'
                | 'shuntLamps.on'
                | 'shuntLamps.off'
                | 'allStop.set'
                | 'allStop.release'
                | 'link.baseScan'
                | 'link.clock'
                | 'ldts.changeover1'
                | 'ldts.changeover2'
                | 'ldts.reset1'
                | 'ldts.reset2';
              element: string | null;
              /** @enum {string|null} */
              kind:
                | 'mode'
                | 'power'
                | 'eis'
                | 'switch'
                | 'mainSignal'
                | 'stationBlockSignal'
                | 'blockSignal'
                | 'shuntSignal'
                | 'route'
                | 'shuntRoute'
                | 'track'
                | 'blockTrack'
                | 'crossing'
                | 'blockDirection'
                | 'allStop'
                | 'obstacleDetector'
                | 'dragDetector'
                | 'neutralSection'
                | 'heater'
                | 'misc'
                | null;
              elementId: number | null;
              /** @description Why it would be refused now or, with the code `no-effect`, be sent to no purpose */
              refusal: {
                code: string;
                text: {
                  en: string;
                  ko: string;
                };
                /** @description The IDs of the tags that stand in the way */
                tags?: string[];
              } | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  AlarmsController_list: {
    parameters: {
      query?: {
        station?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The alarms that are active, unacknowledged or shelved, the most urgent first */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              /** @description The same whenever the same thing has the same condition */
              id: string;
              condition: string;
              /** @enum {string} */
              priority: 'critical' | 'major' | 'minor';
              station: string | null;
              element: string | null;
              /** @enum {string|null} */
              kind:
                | 'mode'
                | 'power'
                | 'eis'
                | 'switch'
                | 'mainSignal'
                | 'stationBlockSignal'
                | 'blockSignal'
                | 'shuntSignal'
                | 'route'
                | 'shuntRoute'
                | 'track'
                | 'blockTrack'
                | 'crossing'
                | 'blockDirection'
                | 'allStop'
                | 'obstacleDetector'
                | 'dragDetector'
                | 'neutralSection'
                | 'heater'
                | 'misc'
                | null;
              elementId: number | null;
              link: string | null;
              text: {
                en: string;
                ko: string;
              };
              active: boolean;
              /** @description Nothing will say that it is over, so acknowledging it also clears it */
              momentary: boolean;
              acknowledged: boolean;
              /** @description Its activations */
              count: number;
              /** @description The first activation since it was last off the list */
              raisedAt: string;
              /** @description The latest activation */
              activatedAt: string;
              /** @description ISO 8601 with milliseconds and an offset */
              clearedAt: string | null;
              acknowledgedBy: string | null;
              /** @description ISO 8601 with milliseconds and an offset */
              acknowledgedAt: string | null;
              shelved: {
                /** @description ISO 8601 with milliseconds and an offset */
                until: string;
                by: string;
                reason: string;
              } | null;
              /** @description It is part of the flood */
              flood: boolean;
            }[];
            flood: {
              id: string;
              /** @description ISO 8601 with milliseconds and an offset */
              since: string;
            } | null;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  AlarmsController_acknowledge: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          ids: string[];
        };
      };
    };
    responses: {
      /** @description Acknowledges alarms */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Leaves out any that were so already, or have left the list */
            changed: string[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  AlarmsController_shelve: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          ids: string[];
          minutes: number;
          reason: string;
        };
      };
    };
    responses: {
      /** @description Silences alarms for a limited time */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Leaves out any that were so already, or have left the list */
            changed: string[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  AlarmsController_unshelve: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          ids: string[];
        };
      };
    };
    responses: {
      /** @description Takes alarms off the shelf before their time */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Leaves out any that were so already, or have left the list */
            changed: string[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  HistoryController_page: {
    parameters: {
      query?: {
        station?: string;
        /** @description Its name */
        element?: string;
        kind?:
          | 'mode'
          | 'power'
          | 'eis'
          | 'switch'
          | 'mainSignal'
          | 'stationBlockSignal'
          | 'blockSignal'
          | 'shuntSignal'
          | 'route'
          | 'shuntRoute'
          | 'track'
          | 'blockTrack'
          | 'crossing'
          | 'blockDirection'
          | 'allStop'
          | 'obstacleDetector'
          | 'dragDetector'
          | 'neutralSection'
          | 'heater'
          | 'misc';
        /** @description May be repeated. `picture`, `ledger` and `throw` are listed only when asked for */
        type?: (
          | 'indication'
          | 'picture'
          | 'link'
          | 'line'
          | 'ldts'
          | 'event'
          | 'stationTrains'
          | 'telegram'
          | 'anomaly'
          | 'throw'
          | 'command'
          | 'alarm'
          | 'flood'
          | 'train'
          | 'call'
          | 'amendment'
          | 'timetable'
          | 'board'
          | 'autoStation'
          | 'autoTrain'
          | 'stack'
          | 'tods'
          | 'message'
          | 'ledger'
          | 'retention'
          | 'tag'
          | 'area'
          | 'account'
          | 'territory'
          | 'login'
          | 'server'
          | 'gap'
        )[];
        user?: string;
        /** @description Its number */
        train?: string;
        /** @description Only alarms have one */
        priority?: 'critical' | 'major' | 'minor';
        /** @description Inclusive */
        from?: string;
        /** @description Inclusive */
        to?: string;
        limit?: number;
        /** @description Which come first; by default the newest */
        order?: 'newest' | 'oldest';
        cursor?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description What has happened, newest first */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: ({
              seq: number;
              /** @description ISO 8601 with milliseconds and an offset */
              at: string;
              /** @enum {string} */
              type:
                | 'indication'
                | 'picture'
                | 'link'
                | 'line'
                | 'ldts'
                | 'event'
                | 'stationTrains'
                | 'telegram'
                | 'anomaly'
                | 'throw'
                | 'command'
                | 'alarm'
                | 'flood'
                | 'train'
                | 'call'
                | 'amendment'
                | 'timetable'
                | 'board'
                | 'autoStation'
                | 'autoTrain'
                | 'stack'
                | 'tods'
                | 'message'
                | 'ledger'
                | 'retention'
                | 'tag'
                | 'area'
                | 'account'
                | 'territory'
                | 'login'
                | 'server'
                | 'gap';
              station: string | null;
              element: string | null;
              /** @enum {string|null} */
              kind:
                | 'mode'
                | 'power'
                | 'eis'
                | 'switch'
                | 'mainSignal'
                | 'stationBlockSignal'
                | 'blockSignal'
                | 'shuntSignal'
                | 'route'
                | 'shuntRoute'
                | 'track'
                | 'blockTrack'
                | 'crossing'
                | 'blockDirection'
                | 'allStop'
                | 'obstacleDetector'
                | 'dragDetector'
                | 'neutralSection'
                | 'heater'
                | 'misc'
                | null;
              /** @description The state byte */
              raw: number | null;
              /** @description The state byte, an event's bytes, or the frame that was sent or made no sense */
              hex: string | null;
              user: string | null;
              /** @enum {string|null} */
              priority: 'critical' | 'major' | 'minor' | null;
              text: {
                en: string;
                ko: string;
              };
            } & {
              [key: string]: unknown;
            })[];
            next: string | null;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  HistoryController_timeline: {
    parameters: {
      query: {
        station: string;
        /** @description Its name */
        element: string;
        kind?:
          | 'mode'
          | 'power'
          | 'eis'
          | 'switch'
          | 'mainSignal'
          | 'stationBlockSignal'
          | 'blockSignal'
          | 'shuntSignal'
          | 'route'
          | 'shuntRoute'
          | 'track'
          | 'blockTrack'
          | 'crossing'
          | 'blockDirection'
          | 'allStop'
          | 'obstacleDetector'
          | 'dragDetector'
          | 'neutralSection'
          | 'heater'
          | 'misc';
        /** @description By default an hour before "to" */
        from?: string;
        /** @description By default now */
        to?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description An element's states through a period, with the spans in which it was unknown */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {string} */
            kind:
              | 'mode'
              | 'power'
              | 'eis'
              | 'switch'
              | 'mainSignal'
              | 'stationBlockSignal'
              | 'blockSignal'
              | 'shuntSignal'
              | 'route'
              | 'shuntRoute'
              | 'track'
              | 'blockTrack'
              | 'crossing'
              | 'blockDirection'
              | 'allStop'
              | 'obstacleDetector'
              | 'dragDetector'
              | 'neutralSection'
              | 'heater'
              | 'misc';
            /** @description ISO 8601 with milliseconds and an offset */
            from: string;
            /** @description ISO 8601 with milliseconds and an offset */
            to: string;
            /** @description It changed too often, so "from" is later than was asked */
            cut: boolean;
            spans: {
              /** @description ISO 8601 with milliseconds and an offset */
              from: string;
              /** @description ISO 8601 with milliseconds and an offset */
              to: string;
              /** @description Null while unknown */
              raw: number | null;
              /**
               * @description Why it was unknown
               * @enum {string|null}
               */
              cause:
                | 'starting'
                | 'noLink'
                | 'lineDown'
                | 'noReply'
                | 'badReplies'
                | 'wrongCrc'
                | 'wrongReplies'
                | 'eisLineFailed'
                | 'passive'
                | 'rejected'
                | 'silent'
                | 'workerDown'
                | 'restarting'
                | 'nodeDown'
                | 'noControl'
                | 'behind'
                | 'serverDown'
                | 'notRecorded'
                | 'disconnected'
                | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  HistoryController_export: {
    parameters: {
      query?: {
        station?: string;
        /** @description Its name */
        element?: string;
        kind?:
          | 'mode'
          | 'power'
          | 'eis'
          | 'switch'
          | 'mainSignal'
          | 'stationBlockSignal'
          | 'blockSignal'
          | 'shuntSignal'
          | 'route'
          | 'shuntRoute'
          | 'track'
          | 'blockTrack'
          | 'crossing'
          | 'blockDirection'
          | 'allStop'
          | 'obstacleDetector'
          | 'dragDetector'
          | 'neutralSection'
          | 'heater'
          | 'misc';
        /** @description May be repeated. `picture`, `ledger` and `throw` are listed only when asked for */
        type?: (
          | 'indication'
          | 'picture'
          | 'link'
          | 'line'
          | 'ldts'
          | 'event'
          | 'stationTrains'
          | 'telegram'
          | 'anomaly'
          | 'throw'
          | 'command'
          | 'alarm'
          | 'flood'
          | 'train'
          | 'call'
          | 'amendment'
          | 'timetable'
          | 'board'
          | 'autoStation'
          | 'autoTrain'
          | 'stack'
          | 'tods'
          | 'message'
          | 'ledger'
          | 'retention'
          | 'tag'
          | 'area'
          | 'account'
          | 'territory'
          | 'login'
          | 'server'
          | 'gap'
        )[];
        user?: string;
        /** @description Its number */
        train?: string;
        /** @description Only alarms have one */
        priority?: 'critical' | 'major' | 'minor';
        /** @description Inclusive */
        from?: string;
        /** @description Inclusive */
        to?: string;
        format?: 'csv' | 'xlsx';
        language?: 'ko' | 'en';
        /** @description A name of the caller's choosing, under which its progress can be read */
        ticket?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The same as a CSV or xlsx file, oldest first */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  HistoryController_progress: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        ticket: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description How far one of the caller's exports has come */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {string} */
            state: 'running' | 'done' | 'failed';
            rows: number;
            /** @description From 0 to 1 */
            fraction: number;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  MaintenanceController_of: {
    parameters: {
      query?: {
        /** @description By default 30 days before "to" */
        from?: string;
        /** @description By default now */
        to?: string;
        station?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description A period's most frequent alarms, link availability and switch throw times */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description ISO 8601 with milliseconds and an offset */
            from: string;
            /** @description ISO 8601 with milliseconds and an offset */
            to: string;
            /** @description The twenty raised most often */
            alarms: {
              id: string;
              station: string | null;
              element: string | null;
              /** @enum {string|null} */
              kind:
                | 'mode'
                | 'power'
                | 'eis'
                | 'switch'
                | 'mainSignal'
                | 'stationBlockSignal'
                | 'blockSignal'
                | 'shuntSignal'
                | 'route'
                | 'shuntRoute'
                | 'track'
                | 'blockTrack'
                | 'crossing'
                | 'blockDirection'
                | 'allStop'
                | 'obstacleDetector'
                | 'dragDetector'
                | 'neutralSection'
                | 'heater'
                | 'misc'
                | null;
              /** @enum {string} */
              priority: 'critical' | 'major' | 'minor';
              text: {
                en: string;
                ko: string;
              };
              count: number;
            }[];
            /** @description The least available first */
            links: {
              station: string;
              link: string;
              liveMs: number;
              downMs: number;
              outages: number;
              /** @description From 0 to 1, of the time that the server was running */
              availability: number | null;
            }[];
            /** @description Those getting slower first */
            switches: {
              station: string;
              element: string;
              throws: number;
              /** @description The median of its first throws in the period */
              usualMs: number;
              /** @description The median of its last five */
              recentMs: number;
              slower: boolean;
              /** @description Its last 40 throws, oldest first */
              latestMs: number[];
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  LinksController_list: {
    parameters: {
      query?: {
        /** @description Only this link. May be repeated */
        name?: string[];
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Every link, with each line's state, round-trip time and error counts */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              name: string;
              /** @enum {string} */
              profile:
                | 'ctc-ldts'
                | 'ldts-eis'
                | 'concentrator'
                | 'monitor'
                | 'ldts-eis-draft'
                | 'ktcs-2'
                | 'ktcs-1'
                | 'ifc'
                | 'a-type'
                | 'b-type';
              pollMs: number;
              dialect: {
                /** @enum {string} */
                crc: 'umts' | 'arc' | 'modbus';
                /** @enum {string} */
                byteOrder: 'big' | 'little';
                lengthCountsStationNo: boolean;
                /** @enum {string} */
                trainDigits: 'base100' | 'uint16';
              };
              stations: {
                code: string;
                name: string;
                live: boolean;
                /** @description ISO 8601 with milliseconds and an offset */
                since: string;
                /** @description Why it is not live */
                unknown: {
                  code: string;
                  text: {
                    en: string;
                    ko: string;
                  };
                  /** @description The IDs of the tags that stand in the way */
                  tags?: string[];
                } | null;
                lines: {
                  [key: string]: 'down' | 'active' | 'standby';
                };
                stationNo?: number;
              }[];
              lines: {
                /** @enum {string} */
                line: 'main' | 'standby';
                address: string;
                /**
                 * @description The best that it is for any station; null if not known
                 * @enum {string|null}
                 */
                state: 'down' | 'active' | 'standby' | null;
                /** @description Counted since its link worker started; null while that is down */
                reading: {
                  framesSent: number;
                  framesReceived: number;
                  retransmissions: number;
                  timeouts: number;
                  naks: number;
                  crcErrors: number;
                  framingErrors: number;
                  discardedBytes: number;
                  /** @description Good frames that answered nothing: late, repeated, or of another station */
                  strayFrames: number;
                  wrongPayloads: number;
                  /** @description Messages given up on */
                  failures: number;
                  /** @description The latest */
                  roundTripMs: number | null;
                  /** @description Mean round trip in ms for each 10 s of the last 10 minutes, oldest first; null with no reply */
                  trend: (number | null)[];
                } | null;
              }[];
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  LinksController_terms: {
    parameters: {
      query: {
        name: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The settings and chart of a link that speaks a related protocol, with every name resolved to an ID */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TrainsController_list: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Every train number, and the track that it is on */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              /** @description Stays with the train when its number changes */
              id: string;
              number: string;
              /** @description Made up for a train that came with no number */
              temporary: boolean;
              station: string;
              /** @description The track that its head is on */
              track: string;
              trackId: number;
              /** @enum {string} */
              trackKind: 'track' | 'blockTrack';
              /** @description The track that it came from */
              from: {
                station: string;
                id: number;
              } | null;
              /**
               * @description In the drawing
               * @enum {string|null}
               */
              heading: 'left' | 'right' | 'up' | 'down' | null;
              /** @description The number is on a clear track, for the train that comes next */
              waiting: boolean;
              /** @enum {string|null} */
              doubt:
                | 'flicker'
                | 'skipped'
                | 'lost'
                | 'shared'
                | 'occupiedAhead'
                | 'passedSignal'
                | 'divided'
                | 'ambiguous'
                | 'inferred'
                | 'duplicate'
                | 'linkDown'
                | 'restart'
                | null;
              /** @description When it came onto this track */
              since: string;
              /** @description Its place in the timetable */
              run: {
                /** @description The service day */
                date: string;
                /** @description The index of the call that it is making, or makes next */
                call: number;
                arrived: boolean;
                class: string | null;
                destination: string | null;
              } | null;
              /** @description Negative when early */
              delayS: number | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TrainsController_correct: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json':
          | {
              /** @enum {string} */
              action: 'insert';
              number: string | number;
              /** @description Needed only while two trains have the number */
              id?: string;
              reason?: string | null;
              station: string;
              track: string | number;
              /** @enum {string} */
              kind?: 'track' | 'blockTrack';
            }
          | {
              /** @enum {string} */
              action: 'modify';
              number: string | number;
              /** @description Needed only while two trains have the number */
              id?: string;
              reason?: string | null;
              to: string | number;
            }
          | {
              /** @enum {string} */
              action: 'exchange';
              number: string | number;
              /** @description Needed only while two trains have the number */
              id?: string;
              reason?: string | null;
              with: string | number;
            }
          | {
              /** @enum {string} */
              action: 'move';
              number: string | number;
              /** @description Needed only while two trains have the number */
              id?: string;
              reason?: string | null;
              station: string;
              track: string | number;
              /** @enum {string} */
              kind?: 'track' | 'blockTrack';
            }
          | {
              /** @enum {string} */
              action: 'delete';
              number: string | number;
              /** @description Needed only while two trains have the number */
              id?: string;
              reason?: string | null;
            }
          | {
              /** @enum {string} */
              action: 'confirm';
              number: string | number;
              /** @description Needed only while two trains have the number */
              id?: string;
              reason?: string | null;
            }
          | {
              /** @enum {string} */
              action: 'send';
              number: string | number;
              /** @description Needed only while two trains have the number */
              id?: string;
              reason?: string | null;
            };
      };
    };
    responses: {
      /** @description Inserts, modifies, exchanges, moves, deletes, confirms or sends a train number */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              /** @description Stays with the train when its number changes */
              id: string;
              number: string;
              /** @description Made up for a train that came with no number */
              temporary: boolean;
              station: string;
              /** @description The track that its head is on */
              track: string;
              trackId: number;
              /** @enum {string} */
              trackKind: 'track' | 'blockTrack';
              /** @description The track that it came from */
              from: {
                station: string;
                id: number;
              } | null;
              /**
               * @description In the drawing
               * @enum {string|null}
               */
              heading: 'left' | 'right' | 'up' | 'down' | null;
              /** @description The number is on a clear track, for the train that comes next */
              waiting: boolean;
              /** @enum {string|null} */
              doubt:
                | 'flicker'
                | 'skipped'
                | 'lost'
                | 'shared'
                | 'occupiedAhead'
                | 'passedSignal'
                | 'divided'
                | 'ambiguous'
                | 'inferred'
                | 'duplicate'
                | 'linkDown'
                | 'restart'
                | null;
              /** @description When it came onto this track */
              since: string;
              /** @description Its place in the timetable */
              run: {
                /** @description The service day */
                date: string;
                /** @description The index of the call that it is making, or makes next */
                call: number;
                arrived: boolean;
                class: string | null;
                destination: string | null;
              } | null;
              /** @description Negative when early */
              delayS: number | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  RunsController_runs: {
    parameters: {
      query?: {
        /** @description The service day. By default, whatever runs between "from" and "to" */
        date?: string;
        /** @description By default an hour ago */
        from?: string;
        /** @description By default three hours after "from"; at most two days */
        to?: string;
        station?: string;
        number?: string | number;
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The timetable's trains on a day or in a period, with that day's changes */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description In order of their first time */
            items: {
              date: string;
              number: string;
              class: string | null;
              destination: string | null;
              next: string | null;
              cancelled: boolean;
              extra: boolean;
              calls: {
                station: string;
                place: string | null;
                stops: boolean;
                track: string | null;
                /** @description Differs after a platform change */
                plannedTrack: string | null;
                /** @description ISO 8601 with milliseconds and an offset */
                arrive: string | null;
                /** @description ISO 8601 with milliseconds and an offset */
                depart: string | null;
                /** @description ISO 8601 with milliseconds and an offset */
                heldUntil: string | null;
              }[];
            }[];
            more: boolean;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  RunsController_change: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json':
          | {
              /** @enum {string} */
              action: 'cancel';
              number: string | number;
              /**
               * Format: date
               * @description The service day; by default the nearest run
               */
              date?: string;
              reason?: string | null;
            }
          | {
              /** @enum {string} */
              action: 'restore';
              number: string | number;
              /**
               * Format: date
               * @description The service day; by default the nearest run
               */
              date?: string;
              reason?: string | null;
            }
          | {
              /** @enum {string} */
              action: 'platform';
              number: string | number;
              /**
               * Format: date
               * @description The service day; by default the nearest run
               */
              date?: string;
              reason?: string | null;
              /** @description The call's index in the run */
              call: number;
              track: string | number;
            }
          | {
              /** @enum {string} */
              action: 'hold';
              number: string | number;
              /**
               * Format: date
               * @description The service day; by default the nearest run
               */
              date?: string;
              reason?: string | null;
              /** @description The call's index in the run */
              call: number;
              until: string;
            }
          | {
              /** @enum {string} */
              action: 'extra';
              number: string | number;
              /**
               * Format: date
               * @description The service day; by default the nearest run
               */
              date?: string;
              reason?: string | null;
              class?: string;
              destination?: string;
              calls: {
                station: string;
                track?: string | number;
                arrive?: string;
                depart?: string;
                /** @default true */
                stops?: boolean;
              }[];
            };
      };
    };
    responses: {
      /** @description Cancels, adds, holds or re-platforms one train on one day, and gives its run */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description In order of their first time */
            items: {
              date: string;
              number: string;
              class: string | null;
              destination: string | null;
              next: string | null;
              cancelled: boolean;
              extra: boolean;
              calls: {
                station: string;
                place: string | null;
                stops: boolean;
                track: string | null;
                /** @description Differs after a platform change */
                plannedTrack: string | null;
                /** @description ISO 8601 with milliseconds and an offset */
                arrive: string | null;
                /** @description ISO 8601 with milliseconds and an offset */
                depart: string | null;
                /** @description ISO 8601 with milliseconds and an offset */
                heldUntil: string | null;
              }[];
            }[];
            more: boolean;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ImportsController_inForce: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Which timetable is in force */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Null while the territory's own is in force */
            imported: {
              name: string;
              user: string;
              /** @description ISO 8601 with milliseconds and an offset */
              since: string;
            } | null;
            trains: number;
            /** @description What it names that the territory no longer has; at most 20 */
            misfits: string[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ImportsController_revert: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Goes back to the territory's own timetable */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Null while the territory's own is in force */
            imported: {
              name: string;
              user: string;
              /** @description ISO 8601 with milliseconds and an offset */
              since: string;
            } | null;
            trains: number;
            /** @description What it names that the territory no longer has; at most 20 */
            misfits: string[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ImportsController_preview: {
    parameters: {
      query?: {
        /** @description What to call it */
        name?: string;
        /** @description Dates on which Sunday's trains run, with commas between them */
        holidays?: string;
        /** @description Only these lines, routes or sheets, with commas between them */
        lines?: string;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/octet-stream': string;
        'text/csv': string;
        'application/zip': string;
        'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': string;
      };
    };
    responses: {
      /** @description Reads a timetable file and lists its problems, and changes nothing */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description To apply it with; null if it gives no train */
            id: number | null;
            name: string;
            /** @enum {string|null} */
            form: 'long' | 'wide' | 'gtfs' | 'ts2' | null;
            trains: number;
            calls: number;
            /** @description Trains that an error leaves out */
            faulty: number;
            /** @description Trains that do not call in the territory */
            elsewhere: number;
            /** @description Trains that run on this day */
            today: number;
            /** @description At most 20 */
            days: {
              /** @description Null for every day */
              name: string | null;
              trains: number;
            }[];
            stations: {
              station: string;
              calls: number;
            }[];
            /** @description The file's stations that the territory does not have; at most 2,000 */
            outside: string[];
            errors: number;
            warnings: number;
            /** @description By sheet and row. Past 10,000, errors come before warnings */
            problems: {
              /** @enum {string} */
              severity: 'error' | 'warning';
              /** @description A workbook's sheet, or a file of a GTFS feed */
              sheet?: string;
              row?: number;
              text: {
                en: string;
                ko: string;
              };
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ImportsController_apply: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: number;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          /** @description Needed if the preview has errors */
          skipFaulty?: boolean;
        };
      };
    };
    responses: {
      /** @description Brings a previewed timetable into force */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Null while the territory's own is in force */
            imported: {
              name: string;
              user: string;
              /** @description ISO 8601 with milliseconds and an offset */
              since: string;
            } | null;
            trains: number;
            /** @description What it names that the territory no longer has; at most 20 */
            misfits: string[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  PunctualityController_of: {
    parameters: {
      query?: {
        /** @description By default 24 hours before "to" */
        from?: string;
        /** @description By default now */
        to?: string;
        /** @description A train no later than this is on time */
        withinS?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description How well trains kept their times in a period, by train and by station */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description The latest first; at most 2,000 */
            trains: {
              number: string;
              /** @description Its arrivals, and departures where the timetable gives no arrival */
              calls: number;
              onTime: number;
              /** @description An early train counts as 0 */
              meanDelayS: number;
              worstDelayS: number;
            }[];
            /** @description The latest first */
            stations: {
              station: string;
              /** @description Its arrivals, and departures where the timetable gives no arrival */
              calls: number;
              onTime: number;
              /** @description An early train counts as 0 */
              meanDelayS: number;
              worstDelayS: number;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TdeController_overview: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Every platform's board, and the codes that boards can be given */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              id: string;
              station: string;
              platform: number;
              /** @description Null while it is automatic */
              overriddenBy: string | null;
              /**
               * @description Of its last message
               * @enum {string}
               */
              type: 'announce' | 'display' | 'approach' | 'arrive' | 'depart' | 'predict';
              current: {
                number: string | null;
                destination: number;
                destinationName: string | null;
                trainClass: number;
                className: string | null;
                /** @description As predicted, like 08:05 */
                arrival: string;
                departure: string;
                delayMin: number;
              } | null;
              next: {
                number: string | null;
                destination: number;
                destinationName: string | null;
                trainClass: number;
                className: string | null;
                /** @description As predicted, like 08:05 */
                arrival: string;
                departure: string;
                delayMin: number;
              } | null;
              /** @description ISO 8601 with milliseconds and an offset */
              at: string;
              /** @enum {string} */
              delivery: 'waiting' | 'acknowledged' | 'failed';
              failure: {
                code: string;
                text: {
                  en: string;
                  ko: string;
                };
                /** @description The IDs of the tags that stand in the way */
                tags?: string[];
              } | null;
            }[];
            /** @description Of stations with a dtsNo */
            platforms: {
              station: string;
              numbers: number[];
            }[];
            destinations: {
              name: string;
              code: number;
            }[];
            classes: {
              name: string;
              code: number;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TdeController_send: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        code: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          /** @enum {string} */
          type: 'announce' | 'display' | 'approach' | 'arrive' | 'depart' | 'predict';
          platform: number | string;
          current: {
            /** @description A code, or a name that the territory gives one */
            destination: number | string;
            trainClass: number | string;
            arrival: string;
            departure: string;
          };
          next?: {
            /** @description A code, or a name that the territory gives one */
            destination: number | string;
            trainClass: number | string;
            arrival: string;
            departure: string;
          } | null;
        };
      };
    };
    responses: {
      /** @description Makes an announcement or, with any other type, overrides a board */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            id: string;
            station: string;
            platform: number;
            /** @description Null while it is automatic */
            overriddenBy: string | null;
            /**
             * @description Of its last message
             * @enum {string}
             */
            type: 'announce' | 'display' | 'approach' | 'arrive' | 'depart' | 'predict';
            current: {
              number: string | null;
              destination: number;
              destinationName: string | null;
              trainClass: number;
              className: string | null;
              /** @description As predicted, like 08:05 */
              arrival: string;
              departure: string;
              delayMin: number;
            } | null;
            next: {
              number: string | null;
              destination: number;
              destinationName: string | null;
              trainClass: number;
              className: string | null;
              /** @description As predicted, like 08:05 */
              arrival: string;
              departure: string;
              delayMin: number;
            } | null;
            /** @description ISO 8601 with milliseconds and an offset */
            at: string;
            /** @enum {string} */
            delivery: 'waiting' | 'acknowledged' | 'failed';
            failure: {
              code: string;
              text: {
                en: string;
                ko: string;
              };
              /** @description The IDs of the tags that stand in the way */
              tags?: string[];
            } | null;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TdeController_handBack: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        code: string;
        platform: number | string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Hands a board back to automatic */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TodsController_list: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description For each occupied track of a station on an ifc link, whether its ATO frequency must be cut off */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              id: string;
              station: string;
              track: string;
              trackId: number;
              /** @enum {string} */
              trackKind:
                | 'mode'
                | 'power'
                | 'eis'
                | 'switch'
                | 'mainSignal'
                | 'stationBlockSignal'
                | 'blockSignal'
                | 'shuntSignal'
                | 'route'
                | 'shuntRoute'
                | 'track'
                | 'blockTrack'
                | 'crossing'
                | 'blockDirection'
                | 'allStop'
                | 'obstacleDetector'
                | 'dragDetector'
                | 'neutralSection'
                | 'heater'
                | 'misc';
              /**
               * @description Null for a train that no telegram is known of
               * @enum {string|null}
               */
              trainKind: 'ato' | 'ats' | null;
              /** @description Whether the track's ATO frequency must be cut off; null if not known */
              cutOff: boolean | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TagsController_list: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Every block and reminder in force */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              id: string;
              station: string;
              /** @enum {string} */
              kind:
                | 'track'
                | 'blockTrack'
                | 'switch'
                | 'mainSignal'
                | 'stationBlockSignal'
                | 'blockSignal'
                | 'shuntSignal'
                | 'route'
                | 'shuntRoute';
              element: string;
              elementId: number;
              /** @enum {string} */
              type: 'block' | 'reminder';
              /** @enum {string} */
              purpose: 'works' | 'fault' | 'other';
              text: string;
              user: string;
              /** @description ISO 8601 with milliseconds and an offset */
              placedAt: string;
              /** @description ISO 8601 with milliseconds and an offset */
              until: string | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TagsController_place: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          station: string;
          /**
           * @description Needed only where two elements share a name
           * @enum {string}
           */
          kind?:
            | 'track'
            | 'blockTrack'
            | 'switch'
            | 'mainSignal'
            | 'stationBlockSignal'
            | 'blockSignal'
            | 'shuntSignal'
            | 'route'
            | 'shuntRoute';
          /** @description Its name */
          element: string | number;
          /** @enum {string} */
          type: 'block' | 'reminder';
          text: string;
          /**
           * @default other
           * @enum {string}
           */
          purpose?: 'works' | 'fault' | 'other';
          /** @description After this it raises an alarm. It never lapses by itself */
          until?: string | null;
          /**
           * @description Only gives the warnings, and places nothing
           * @default false
           */
          preview?: boolean;
        };
      };
    };
    responses: {
      /** @description Places a block or a reminder */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            id: string;
            station: string;
            /** @enum {string} */
            kind:
              | 'track'
              | 'blockTrack'
              | 'switch'
              | 'mainSignal'
              | 'stationBlockSignal'
              | 'blockSignal'
              | 'shuntSignal'
              | 'route'
              | 'shuntRoute';
            element: string;
            elementId: number;
            /** @enum {string} */
            type: 'block' | 'reminder';
            /** @enum {string} */
            purpose: 'works' | 'fault' | 'other';
            text: string;
            user: string;
            /** @description ISO 8601 with milliseconds and an offset */
            placedAt: string;
            /** @description ISO 8601 with milliseconds and an offset */
            until: string | null;
            /** @description What a block cannot prevent, such as a route under TTB */
            warnings: {
              code: string;
              text: {
                en: string;
                ko: string;
              };
              /** @description The IDs of the tags that stand in the way */
              tags?: string[];
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TagsController_remove: {
    parameters: {
      query?: {
        reason?: string;
      };
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Removes a tag: its author, the station's controller or a supervisor may */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TagsController_extend: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          until: string | null;
        };
      };
    };
    responses: {
      /** @description Changes when a tag is due */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            id: string;
            station: string;
            /** @enum {string} */
            kind:
              | 'track'
              | 'blockTrack'
              | 'switch'
              | 'mainSignal'
              | 'stationBlockSignal'
              | 'blockSignal'
              | 'shuntSignal'
              | 'route'
              | 'shuntRoute';
            element: string;
            elementId: number;
            /** @enum {string} */
            type: 'block' | 'reminder';
            /** @enum {string} */
            purpose: 'works' | 'fault' | 'other';
            text: string;
            user: string;
            /** @description ISO 8601 with milliseconds and an offset */
            placedAt: string;
            /** @description ISO 8601 with milliseconds and an offset */
            until: string | null;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  AreasController_list: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The areas of control, and who holds each */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              /** @description Its name */
              id: string;
              stations: string[];
              holder: string | null;
              /** @description When its holder last changed */
              since: string;
              requestedBy: string | null;
              offer: {
                to: string;
                note: string | null;
              } | null;
              mergedInto: string | null;
            }[];
            /** @description The users with a console open who could hold an area */
            present: string[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  AreasController_briefing: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        name: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description An area's open alarms, tags and pending commands */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            alarms: {
              /** @description The same whenever the same thing has the same condition */
              id: string;
              condition: string;
              /** @enum {string} */
              priority: 'critical' | 'major' | 'minor';
              station: string | null;
              element: string | null;
              /** @enum {string|null} */
              kind:
                | 'mode'
                | 'power'
                | 'eis'
                | 'switch'
                | 'mainSignal'
                | 'stationBlockSignal'
                | 'blockSignal'
                | 'shuntSignal'
                | 'route'
                | 'shuntRoute'
                | 'track'
                | 'blockTrack'
                | 'crossing'
                | 'blockDirection'
                | 'allStop'
                | 'obstacleDetector'
                | 'dragDetector'
                | 'neutralSection'
                | 'heater'
                | 'misc'
                | null;
              elementId: number | null;
              link: string | null;
              text: {
                en: string;
                ko: string;
              };
              active: boolean;
              /** @description Nothing will say that it is over, so acknowledging it also clears it */
              momentary: boolean;
              acknowledged: boolean;
              /** @description Its activations */
              count: number;
              /** @description The first activation since it was last off the list */
              raisedAt: string;
              /** @description The latest activation */
              activatedAt: string;
              /** @description ISO 8601 with milliseconds and an offset */
              clearedAt: string | null;
              acknowledgedBy: string | null;
              /** @description ISO 8601 with milliseconds and an offset */
              acknowledgedAt: string | null;
              shelved: {
                /** @description ISO 8601 with milliseconds and an offset */
                until: string;
                by: string;
                reason: string;
              } | null;
            }[];
            tags: {
              id: string;
              station: string;
              /** @enum {string} */
              kind:
                | 'track'
                | 'blockTrack'
                | 'switch'
                | 'mainSignal'
                | 'stationBlockSignal'
                | 'blockSignal'
                | 'shuntSignal'
                | 'route'
                | 'shuntRoute';
              element: string;
              elementId: number;
              /** @enum {string} */
              type: 'block' | 'reminder';
              /** @enum {string} */
              purpose: 'works' | 'fault' | 'other';
              text: string;
              user: string;
              /** @description ISO 8601 with milliseconds and an offset */
              placedAt: string;
              /** @description ISO 8601 with milliseconds and an offset */
              until: string | null;
            }[];
            commands: {
              id: string;
              /** @enum {string} */
              status: 'queued' | 'sent' | 'acknowledged' | 'confirmed' | 'failed' | 'unknown' | 'refused';
              /** @description Its status is final. That can be `acknowledged`, where no indication could confirm it */
              done: boolean;
              station: string;
              element: string | null;
              /** @enum {string|null} */
              kind:
                | 'mode'
                | 'power'
                | 'eis'
                | 'switch'
                | 'mainSignal'
                | 'stationBlockSignal'
                | 'blockSignal'
                | 'shuntSignal'
                | 'route'
                | 'shuntRoute'
                | 'track'
                | 'blockTrack'
                | 'crossing'
                | 'blockDirection'
                | 'allStop'
                | 'obstacleDetector'
                | 'dragDetector'
                | 'neutralSection'
                | 'heater'
                | 'misc'
                | null;
              elementId: number | null;
              /** @enum {string} */
              action:
                | 'route.set'
                | 'route.cancel'
                | 'route.reclear'
                | 'route.fleetOn'
                | 'route.fleetOff'
                | 'switch.normal'
                | 'switch.reverse'
                | 'block.depart'
                | 'block.accept'
                | 'block.clear'
                | 'block.cancel'
                | 'track.emergencyRelease'
                | 'track.resetFault'
                | 'heater.on'
                | 'heater.off'
                | 'mode.toLocal'
                | 'mode.approveCtc'
                | 'mode.approveRc'
                | 'mode.rcToCtc'
                | 'mode.emergencyCtc'
                | 'mode.emergencyRc'
                | 'eis.run1'
                | 'eis.run2'
                | 'shuntLamps.on'
                | 'shuntLamps.off'
                | 'allStop.set'
                | 'allStop.release'
                | 'link.baseScan'
                | 'link.clock'
                | 'ldts.changeover1'
                | 'ldts.changeover2'
                | 'ldts.reset1'
                | 'ldts.reset2';
              user: string;
              reason: string | null;
              /** @description ISO 8601 with milliseconds and an offset */
              createdAt: string;
              /** @description ISO 8601 with milliseconds and an offset */
              updatedAt: string;
              /** @description Why it was refused, failed, is unknown, or is still waiting */
              explanation: {
                code: string;
                text: {
                  en: string;
                  ko: string;
                };
                /** @description The IDs of the tags that stand in the way */
                tags?: string[];
              } | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  AreasController_command: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json':
          | {
              /** @enum {string} */
              action: 'take';
              /** @description Its name */
              area: string;
            }
          | {
              /** @enum {string} */
              action: 'release';
              /** @description Its name */
              area: string;
            }
          | {
              /** @enum {string} */
              action: 'request';
              /** @description Its name */
              area: string;
            }
          | {
              /** @enum {string} */
              action: 'offer';
              /** @description Its name */
              area: string;
              to: string;
              note?: string | null;
            }
          | {
              /** @enum {string} */
              action: 'accept';
              /** @description Its name */
              area: string;
            }
          | {
              /** @enum {string} */
              action: 'decline';
              /** @description Its name */
              area: string;
            }
          | {
              /** @enum {string} */
              action: 'seize';
              /** @description Its name */
              area: string;
              reason: string;
            }
          | {
              /** @enum {string} */
              action: 'merge';
              /** @description Its name */
              area: string;
              /** @description Its name */
              into: string;
            }
          | {
              /** @enum {string} */
              action: 'split';
              /** @description Its name */
              area: string;
            };
      };
    };
    responses: {
      /** @description Takes, releases, requests, hands over, seizes, merges or splits an area */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              /** @description Its name */
              id: string;
              stations: string[];
              holder: string | null;
              /** @description When its holder last changed */
              since: string;
              requestedBy: string | null;
              offer: {
                to: string;
                note: string | null;
              } | null;
              mergedInto: string | null;
            }[];
            /** @description The users with a console open who could hold an area */
            present: string[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  UsersController_list: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Every user */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              username: string;
              /** @enum {string} */
              role: 'viewer' | 'operator' | 'supervisor' | 'maintainer' | 'admin';
              disabled: boolean;
              /** @description ISO 8601 with milliseconds and an offset */
              createdAt: string;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  UsersController_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          username: string;
          /** @enum {string} */
          role: 'viewer' | 'operator' | 'supervisor' | 'maintainer' | 'admin';
          password: string;
        };
      };
    };
    responses: {
      /** @description Creates a user */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            username: string;
            /** @enum {string} */
            role: 'viewer' | 'operator' | 'supervisor' | 'maintainer' | 'admin';
            disabled: boolean;
            /** @description ISO 8601 with milliseconds and an offset */
            createdAt: string;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  UsersController_remove: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        username: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Deletes a user, with their logins and tokens. History keeps the name */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  UsersController_change: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        username: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          /** @enum {string} */
          role?: 'viewer' | 'operator' | 'supervisor' | 'maintainer' | 'admin';
          password?: string;
          disabled?: boolean;
        };
      };
    };
    responses: {
      /** @description Changes a user's role or password, or disables them */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            username: string;
            /** @enum {string} */
            role: 'viewer' | 'operator' | 'supervisor' | 'maintainer' | 'admin';
            disabled: boolean;
            /** @description ISO 8601 with milliseconds and an offset */
            createdAt: string;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TokensController_list: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description People's logins and programs' tokens, newest first */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              id: string;
              username: string;
              /** @description A program's token has one */
              name: string | null;
              rights: (
                | 'view'
                | 'alarms'
                | 'command'
                | 'trains'
                | 'tags'
                | 'links'
                | 'trainer'
                | 'timetable'
                | 'boards'
                | 'supervise'
                | 'territory'
                | 'users'
              )[];
              /** @description Where it was asked for */
              address: string;
              /** @description ISO 8601 with milliseconds and an offset */
              createdAt: string;
              /** @description ISO 8601 with milliseconds and an offset */
              expiresAt: string;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TokensController_revoke: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        id: string;
      };
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Revokes a login or token, and closes its sockets */
      204: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  TokensController_create: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          /** @description What it is for */
          name: string;
          /** @description Whom it acts as; by default the caller */
          username?: string;
          /** @description It never has more than its user's role */
          rights: (
            | 'view'
            | 'alarms'
            | 'command'
            | 'trains'
            | 'tags'
            | 'links'
            | 'trainer'
            | 'timetable'
            | 'boards'
            | 'supervise'
            | 'territory'
            | 'users'
          )[];
          /** @default 365 */
          days?: number;
        };
      };
    };
    responses: {
      /** @description Makes a token for a program, with only the rights that it needs */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            id: string;
            username: string;
            /** @description A program's token has one */
            name: string | null;
            rights: (
              | 'view'
              | 'alarms'
              | 'command'
              | 'trains'
              | 'tags'
              | 'links'
              | 'trainer'
              | 'timetable'
              | 'boards'
              | 'supervise'
              | 'territory'
              | 'users'
            )[];
            /** @description Where it was asked for */
            address: string;
            /** @description ISO 8601 with milliseconds and an offset */
            createdAt: string;
            /** @description ISO 8601 with milliseconds and an offset */
            expiresAt: string;
            /** @description Shown only this once */
            token: string;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ChangesController_versions: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Every territory that has been in force, newest first */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ChangesController_source: {
    parameters: {
      query?: {
        /** @description By default the one in force */
        version?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description A territory's file */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  ChangesController_preview: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          /** @description The text of a territory file */
          source?: string;
          /** @description Or its bytes in base64, saved as UTF-8, UTF-16 or CP949 */
          file?: string;
          /** @description Or an earlier version, to go back to */
          version?: number;
          /** @description Refuses the change unless this version is still in force */
          replaces?: number;
          reason?: string | null;
        };
      };
    };
    responses: {
      /** @description Checks a territory and compares it with the one in force, and changes nothing */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  SheetsController_template: {
    parameters: {
      query?: {
        format?: 'xlsx' | 'csv';
        /** @description Of the headers and kinds */
        language?: 'en' | 'ko';
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description An element list, an interlocking table and a layout, filled in for a small station */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  SheetsController_import: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          files: {
            name: string;
            base64: string;
          }[];
          /** @description The text of a territory file, whose stations they replace or add to */
          into?: string;
        };
      };
    };
    responses: {
      /** @description Makes a territory file from sheets and lists their problems, and changes nothing */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description The text of the territory file; null after an error */
            source: string | null;
            /** @description The codes of the stations that the sheets are of */
            stations: string[];
            errors: number;
            warnings: number;
            problems: {
              file?: string;
              sheet?: string;
              row?: number;
              /** @enum {string} */
              severity: 'error' | 'warning';
              message: string;
              /** @description The message in Korean, where there is one */
              ko?: string;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  SheetsController_export: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          /**
           * @default xlsx
           * @enum {string}
           */
          format?: 'xlsx' | 'csv';
          /**
           * @description Of the headers and kinds
           * @default ko
           * @enum {string}
           */
          language?: 'en' | 'ko';
          /** @description The text of a territory file; by default the one in force */
          source?: string;
          /** @description Their codes; all by default */
          stations?: string[];
        };
      };
    };
    responses: {
      /** @description A territory's element lists, interlocking tables and layouts */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  SystemController_status: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Nodes, link workers, the database and the spool */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            cluster: boolean;
            /** @description Those that answered */
            nodes: {
              name: string;
              release: string;
              roles: ('field' | 'control' | 'web')[];
              /** @description ISO 8601 with milliseconds and an offset */
              since: string;
              /** @description The version that it is running */
              territory: number;
              /** @description Resident, without its workers */
              memoryBytes: number;
              cpuSeconds: number;
              consoles: number;
              workers: {
                /** @description Null while it restarts */
                pid: number | null;
                links: number;
                restarts: number;
              }[];
              /** @description Only on the node that has control */
              journal: {
                /** @description The latest fact */
                seq: number;
                /** @description Facts that are not yet in the database */
                lag: number;
                spoolBytes: number;
                databaseFault: string | null;
                spoolFault: string | null;
                overflowing: boolean;
              } | null;
              mostSpoolBytes: number;
            }[];
            /** @description Null while it does not answer. `oldest` is the first day of history */
            database: {
              version: string;
              bytes: number;
              embedded: boolean;
              /** @description ISO 8601 with milliseconds and an offset */
              oldest: string | null;
            } | null;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  SystemController_scrape: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The whole centre's figures, for Prometheus */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content?: never;
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  AutoController_overview: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The stations in AUTO and, for each train, what AUTO will do next or why it waits */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Those in AUTO */
            stations: {
              /** @description The station's code */
              id: string;
              /** @description Who switched it on */
              user: string;
              /** @description ISO 8601 with milliseconds and an offset */
              since: string;
            }[];
            trains: {
              /** @description The train's ID */
              id: string;
              number: string;
              /** @description Where it waits for a route, or else where it is */
              station: string;
              /** @description Who took it out of AUTO */
              offBy: string | null;
              /** @description Why its next route is not being set, even if only that it is too soon */
              waiting: {
                code: string;
                text: {
                  en: string;
                  ko: string;
                };
                /** @description The IDs of the tags that stand in the way */
                tags?: string[];
              } | null;
              /** @description The next route that it needs */
              next: {
                station: string;
                route: string;
                routeId: number;
                /** @description When it is due */
                at: string;
              } | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  AutoController_command: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json':
          | {
              /** @enum {string} */
              action: 'station.on' | 'station.off';
              station: string;
              reason?: string | null;
            }
          | {
              /** @enum {string} */
              action: 'train.on' | 'train.off';
              number: string | number;
              /** @description Needed only while two trains have the number */
              id?: string;
              reason?: string | null;
            };
      };
    };
    responses: {
      /** @description Switches AUTO on or off, for a station or for one train */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description Those in AUTO */
            stations: {
              /** @description The station's code */
              id: string;
              /** @description Who switched it on */
              user: string;
              /** @description ISO 8601 with milliseconds and an offset */
              since: string;
            }[];
            trains: {
              /** @description The train's ID */
              id: string;
              number: string;
              /** @description Where it waits for a route, or else where it is */
              station: string;
              /** @description Who took it out of AUTO */
              offBy: string | null;
              /** @description Why its next route is not being set, even if only that it is too soon */
              waiting: {
                code: string;
                text: {
                  en: string;
                  ko: string;
                };
                /** @description The IDs of the tags that stand in the way */
                tags?: string[];
              } | null;
              /** @description The next route that it needs */
              next: {
                station: string;
                route: string;
                routeId: number;
                /** @description When it is due */
                at: string;
              } | null;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  StacksController_list: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description The stacked routes of every station that has any */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            items: {
              /** @description The station's code */
              id: string;
              /**
               * @description Stopped by a failure; suspended by a lost link, a restart or a change of mode. Both need `resume`
               * @enum {string}
               */
              state: 'running' | 'stopped' | 'suspended';
              /** @description Why it is not running or, if it is, what its first route waits for */
              explanation: {
                code: string;
                text: {
                  en: string;
                  ko: string;
                };
                /** @description The IDs of the tags that stand in the way */
                tags?: string[];
              } | null;
              /** @description While its first route is being set */
              commandId: string | null;
              items: {
                id: string;
                route: string;
                /** @enum {string} */
                kind: 'route' | 'shuntRoute';
                user: string;
                /** @description ISO 8601 with milliseconds and an offset */
                at: string;
              }[];
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  StacksController_change: {
    parameters: {
      query?: never;
      header?: never;
      path: {
        code: string;
      };
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json':
          | {
              /** @enum {string} */
              action: 'add';
              route: string;
              /** @enum {string} */
              kind?: 'route' | 'shuntRoute';
            }
          | {
              /** @enum {string} */
              action: 'remove';
              /** @description The item's ID */
              item: string;
            }
          | {
              /** @enum {string} */
              action: 'move';
              /** @description The item's ID */
              item: string;
              /** @description Its new place, from 0 */
              to: number;
            }
          | {
              /** @enum {string} */
              action: 'resume' | 'clear';
            };
      };
    };
    responses: {
      /** @description Adds, moves or removes a station's stacked routes, or resumes setting them */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description The station's code */
            id: string;
            /**
             * @description Stopped by a failure; suspended by a lost link, a restart or a change of mode. Both need `resume`
             * @enum {string}
             */
            state: 'running' | 'stopped' | 'suspended';
            /** @description Why it is not running or, if it is, what its first route waits for */
            explanation: {
              code: string;
              text: {
                en: string;
                ko: string;
              };
              /** @description The IDs of the tags that stand in the way */
              tags?: string[];
            } | null;
            /** @description While its first route is being set */
            commandId: string | null;
            items: {
              id: string;
              route: string;
              /** @enum {string} */
              kind: 'route' | 'shuntRoute';
              user: string;
              /** @description ISO 8601 with milliseconds and an offset */
              at: string;
            }[];
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  GraphController_graph: {
    parameters: {
      query?: {
        /** @description By default an hour ago */
        from?: string;
        /** @description By default three hours after "from"; at most two days */
        to?: string;
        /** @description Only the trains that call at it or pass it */
        station?: string;
        limit?: number;
      };
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Each train's planned, actual and predicted times in a period, and the stations' distances */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description ISO 8601 with milliseconds and an offset */
            now: string;
            /** @description In order of distance. Where the territory gives no `km`, it is measured along the track */
            stations: {
              code: string;
              km: number;
            }[];
            runs: {
              date: string;
              number: string;
              class: string | null;
              destination: string | null;
              next: string | null;
              cancelled: boolean;
              /** @description While it is on the railway */
              trainId: string | null;
              calls: {
                station: string;
                track: string | null;
                stops: boolean;
                planned: {
                  /** @description ISO 8601 with milliseconds and an offset */
                  arrive: string | null;
                  /** @description ISO 8601 with milliseconds and an offset */
                  depart: string | null;
                };
                /** @description When its head came onto the track, and onto the next */
                actual: {
                  /** @description ISO 8601 with milliseconds and an offset */
                  arrive: string | null;
                  /** @description ISO 8601 with milliseconds and an offset */
                  depart: string | null;
                };
                /** @description Null for what is behind it */
                predicted: {
                  /** @description ISO 8601 with milliseconds and an offset */
                  arrive: string | null;
                  /** @description ISO 8601 with milliseconds and an offset */
                  depart: string | null;
                };
              }[];
            }[];
            more: boolean;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  GraphController_conflicts: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody?: never;
    responses: {
      /** @description Where trains will hinder each other in the next 30 minutes, with remedies */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description The soonest first */
            items: {
              /** @description The same for as long as the conflict stands */
              id: string;
              /** @enum {string} */
              kind: 'headway' | 'meet' | 'platform' | 'blocked';
              /** @description ISO 8601 with milliseconds and an offset */
              at: string;
              station: string;
              track: string;
              /** @description On the axis of GET /graph */
              km: number;
              /** @description In the order in which they will go; one if blocked */
              trains: {
                number: string;
                date: string;
              }[];
              /** @description How long the last of them would wait; null if that is not known */
              waitS: number | null;
              text: {
                en: string;
                ko: string;
              };
              /** @description The best first */
              remedies: {
                id: string;
                /** @enum {string} */
                kind: 'hold' | 'order' | 'platform';
                /** @description The train whose plan it changes */
                number: string;
                date: string;
                call: number;
                station: string;
                /** @description For a hold or a change of order */
                until: string | null;
                /** @description For a change of platform */
                track: string | null;
                text: {
                  en: string;
                  ko: string;
                };
                /** @description On the total delay of the trains concerned, against doing nothing. Negative is better */
                delayChangeS: number;
              }[];
            }[];
            more: boolean;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
  GraphController_accept: {
    parameters: {
      query?: never;
      header?: never;
      path?: never;
      cookie?: never;
    };
    requestBody: {
      content: {
        'application/json': {
          conflict: string;
          remedy: string;
        };
      };
    };
    responses: {
      /** @description Changes the plan as a remedy says, and gives the conflicts that are left */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @description The soonest first */
            items: {
              /** @description The same for as long as the conflict stands */
              id: string;
              /** @enum {string} */
              kind: 'headway' | 'meet' | 'platform' | 'blocked';
              /** @description ISO 8601 with milliseconds and an offset */
              at: string;
              station: string;
              track: string;
              /** @description On the axis of GET /graph */
              km: number;
              /** @description In the order in which they will go; one if blocked */
              trains: {
                number: string;
                date: string;
              }[];
              /** @description How long the last of them would wait; null if that is not known */
              waitS: number | null;
              text: {
                en: string;
                ko: string;
              };
              /** @description The best first */
              remedies: {
                id: string;
                /** @enum {string} */
                kind: 'hold' | 'order' | 'platform';
                /** @description The train whose plan it changes */
                number: string;
                date: string;
                call: number;
                station: string;
                /** @description For a hold or a change of order */
                until: string | null;
                /** @description For a change of platform */
                track: string | null;
                text: {
                  en: string;
                  ko: string;
                };
                /** @description On the total delay of the trains concerned, against doing nothing. Negative is better */
                delayChangeS: number;
              }[];
            }[];
            more: boolean;
          };
        };
      };
      /** @description A refusal or a fault */
      default: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/problem+json': components['schemas']['Problem'];
        };
      };
    };
  };
}
