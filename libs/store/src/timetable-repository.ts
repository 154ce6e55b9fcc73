import type { Repository } from 'typeorm';
import type { Database } from './database';
import { StoredTimetable } from './entities';

const UPLOADS_KEPT = 5;

/** Imported timetables: the latest few that were uploaded, and the one in force. */
export class TimetableRepository {
  private readonly rows: Repository<StoredTimetable>;

  constructor(database: Database) {
    this.rows = database.getRepository(StoredTimetable);
  }

  async add(upload: Omit<StoredTimetable, 'id' | 'inForce'>): Promise<number> {
    const { identifiers } = await this.rows.insert({ ...upload, inForce: false });
    const id = Number(identifiers[0]?.id);
    await this.rows.query('DELETE FROM timetables WHERE NOT in_force AND id <= $1', [id - UPLOADS_KEPT]);
    return id;
  }

  /** Finds a timetable by its ID or, with no ID, the one in force. */
  async find(id?: number): Promise<StoredTimetable | undefined> {
    const query = this.rows.createQueryBuilder('row').addSelect('row.entry');
    return (await query.where(id === undefined ? { inForce: true } : { id }).getOne()) ?? undefined;
  }

  /** With no ID, this leaves no imported timetable in force. */
  async putInForce(id: number | undefined, username: string, since: Date): Promise<void> {
    await this.rows.query(
      'UPDATE timetables SET in_force = (id = $1), username = $2, since = $3 WHERE in_force OR id = $1',
      [id ?? 0, username, since],
    );
  }
}
