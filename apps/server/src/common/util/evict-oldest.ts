/** Deletes the entries that were added first, until the map holds at most `maxSize`. */
export function evictOldest<Key>(map: Map<Key, unknown>, maxSize: number): void {
  for (const key of map.keys()) {
    if (map.size <= maxSize) return;
    map.delete(key);
  }
}
