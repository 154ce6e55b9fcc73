import type { Command, Right, Role } from '@gwanje/contract';
import { Column, Entity, ForeignKey, Index, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';

/** The last fact stored. It is updated in the same transaction as the facts, so that each is stored exactly once. */
@Entity('journal_head')
export class JournalHead {
  /** Identifies this journal, so that a spool is never written into another database. */
  @PrimaryColumn('uuid') id!: string;
  @Column('bigint') seq!: string;
  @Column('timestamptz', { nullable: true }) at!: Date | null;
}

/** The range of `seq` in each short slice of time. It maps times to facts even where the clock stepped back. */
@Entity('journal_slices')
class JournalSlice {
  @PrimaryColumn('timestamptz') slice!: Date;
  @Column('bigint', { name: 'first_seq' }) firstSeq!: string;
  @Column('bigint', { name: 'last_seq' }) lastSeq!: string;
}

/** The range of `seq` in each day's partition, so that a search reads the slices of one day only. */
@Entity('journal_days')
export class JournalDay {
  @PrimaryColumn('timestamptz') day!: Date;
  @Column('bigint', { name: 'first_seq' }) firstSeq!: string;
  @Column('bigint', { name: 'last_seq' }) lastSeq!: string;
}

/** Each command in its latest state. */
@Entity('commands')
@Index('commands_pending', ['id'], { where: 'pending' })
export class StoredCommand {
  @PrimaryColumn('text') id!: string;
  @Index('commands_by_time') @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('boolean') pending!: boolean;
  @Column('text', { name: 'idempotency_key', nullable: true }) idempotencyKey!: string | null;
  @Column('jsonb') command!: Command;
}

/** A territory file. The text is stored instead of the parsed model, because only the file format is stable. */
@Entity('territories')
export class TerritoryVersion {
  @PrimaryGeneratedColumn() version!: number;
  @Column('timestamptz') since!: Date;
  @Column('text') digest!: string;
  /** Null for a file that the server was started with. */
  @Column('text', { nullable: true }) username!: string | null;
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('text', { select: false }) source!: string;
}

/** An imported timetable. `entry` is the JSON of a territory file's `timetable` section, which is a stable format. */
@Entity('timetables')
export class StoredTimetable {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') name!: string;
  /** How many errors its file had. */
  @Column('integer') errors!: number;
  @Column('boolean', { name: 'in_force' }) inForce!: boolean;
  /** Who last uploaded or applied it, and when. */
  @Column('text') username!: string;
  @Column('timestamptz') since!: Date;
  @Column('text', { select: false }) entry!: string;
}

@Entity('users')
export class User {
  @PrimaryColumn('text') username!: string;
  @Column('text') role!: Role;
  @Column('text', { name: 'password_hash' }) passwordHash!: string;
  @Column('boolean') disabled!: boolean;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
}

@Entity('logins')
export class StoredLogin {
  @PrimaryColumn('text', { name: 'token_hash' }) tokenHash!: string;
  @ForeignKey(() => User, { name: 'logins_user', onDelete: 'CASCADE' }) @Column('text') username!: string;
  /** `name` and `rights` are set only for a program's token. */
  @Column('text', { nullable: true }) name!: string | null;
  @Column('text', { array: true, nullable: true }) rights!: Right[] | null;
  @Column('text') address!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'expires_at' }) expiresAt!: Date;
}

/** The journal table has no entity, because TypeORM cannot describe a partitioned table. */
export const ENTITIES = [
  JournalHead,
  JournalSlice,
  JournalDay,
  StoredCommand,
  TerritoryVersion,
  StoredTimetable,
  User,
  StoredLogin,
];
