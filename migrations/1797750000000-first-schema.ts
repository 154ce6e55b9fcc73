import type { MigrationInterface, QueryRunner } from 'typeorm';

export class FirstSchema1797750000000 implements MigrationInterface {
  name = 'FirstSchema1797750000000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- One partition a day, made as facts arrive. The journal's head keeps seq unique, so it needs no key here.
      CREATE TABLE journal (
        seq bigint NOT NULL,
        at timestamptz NOT NULL,
        element_id integer,
        raw smallint,
        previous smallint,
        type text NOT NULL,
        station text,
        kind text,
        element text,
        username text,
        priority text,
        train text,
        data jsonb
      ) PARTITION BY RANGE (at);
      -- Each gives a filter's rows in order. A column after seq spares reading rows that a second filter would drop.
      CREATE INDEX journal_by_seq ON journal (seq);
      CREATE INDEX journal_by_station ON journal (station, seq, kind);
      CREATE INDEX journal_by_element ON journal (element, seq, kind) WHERE element IS NOT NULL;
      CREATE INDEX journal_by_element_and_station ON journal (element, station, seq) WHERE element IS NOT NULL;
      CREATE INDEX journal_by_kind ON journal (kind, seq) WHERE kind <> 'track';
      CREATE INDEX journal_by_type ON journal (type, seq, kind) WHERE type <> 'indication';
      CREATE INDEX journal_by_station_and_type ON journal (station, type, seq) WHERE type <> 'indication';
      CREATE INDEX journal_by_element_and_type ON journal (element, type, seq) WHERE type <> 'indication';
      CREATE INDEX journal_by_user ON journal (username, seq, station) WHERE username IS NOT NULL;
      CREATE INDEX journal_by_priority ON journal (priority, seq, station) WHERE priority IS NOT NULL;
      CREATE INDEX journal_by_train ON journal (train, seq) WHERE train IS NOT NULL;

      CREATE TABLE journal_head (
        id uuid PRIMARY KEY,
        seq bigint NOT NULL,
        at timestamptz
      );
      INSERT INTO journal_head (id, seq) VALUES (gen_random_uuid(), 0);

      CREATE TABLE journal_slices (
        slice timestamptz PRIMARY KEY,
        first_seq bigint NOT NULL,
        last_seq bigint NOT NULL
      );

      CREATE TABLE journal_days (
        day timestamptz PRIMARY KEY,
        first_seq bigint NOT NULL,
        last_seq bigint NOT NULL
      );

      CREATE TABLE commands (
        id text PRIMARY KEY,
        created_at timestamptz NOT NULL,
        pending boolean NOT NULL,
        idempotency_key text,
        command jsonb NOT NULL
      );
      CREATE INDEX commands_by_time ON commands (created_at);
      CREATE INDEX commands_pending ON commands (id) WHERE pending;

      CREATE TABLE territories (
        version serial PRIMARY KEY,
        since timestamptz NOT NULL,
        digest text NOT NULL,
        username text,
        reason text,
        source text NOT NULL
      );

      CREATE TABLE timetables (
        id serial PRIMARY KEY,
        name text NOT NULL,
        errors integer NOT NULL,
        in_force boolean NOT NULL,
        username text NOT NULL,
        since timestamptz NOT NULL,
        entry text NOT NULL
      );

      CREATE TABLE users (
        username text PRIMARY KEY,
        role text NOT NULL,
        password_hash text NOT NULL,
        disabled boolean NOT NULL,
        created_at timestamptz NOT NULL
      );

      CREATE TABLE logins (
        token_hash text PRIMARY KEY,
        username text NOT NULL CONSTRAINT logins_user REFERENCES users ON DELETE CASCADE,
        name text,
        rights text[],
        address text NOT NULL,
        created_at timestamptz NOT NULL,
        expires_at timestamptz NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(
      'DROP TABLE logins, users, timetables, territories, commands, journal_days, journal_slices, journal_head, journal',
    );
  }
}
