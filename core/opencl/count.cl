// Counts intervals as a product of bit matrices, without floating point. Word w of a tile's row r is at
// [w * tile + r], so neighbouring work-items touch neighbouring words. The pairs of two bands are cut into
// blocks of 64 by 64, one to a work-group of LANES * LANES items.
#define BLOCK 64
#define GROUP (LANES * LANES)
// Each item holds SPAN by SPAN of the block's pairs in registers.
#define SPAN (BLOCK / LANES)
// The words of each row that are in local memory at a time. Two bits for each fill a summary.
#define DEPTH 16

// As link_points, for a 2D order whose points are a position and a value.
kernel void link_ranks(global const int2* restrict points, global uint* restrict out, uint tile, uint past,
                       uint first_row) {
  local int2 columns[BLOCK];
  const uint row = first_row + get_global_id(0);
  const uint first_column = BLOCK * get_group_id(1);
  for (uint at = get_local_id(0); at < BLOCK; at += get_local_size(0)) {
    columns[at] = points[tile + first_column + at];
  }
  barrier(CLK_LOCAL_MEM_FENCE);

  const int2 own = points[row];
  for (uint word = 0; word < BLOCK / 32; word++) {
    uint bits = 0;
    for (uint bit = 0; bit < 32; bit++) {
      const int2 other = columns[32 * word + bit];
      const int2 a = past ? other : own;
      const int2 b = past ? own : other;
      bits |= (uint)((a.x < b.x) & (a.y < b.y)) << bit;
    }
    out[(first_column / 32 + word) * tile + row] = bits;
  }
}

// Starts the pairs' sums at 1 where they are related and 0 where not, and marks the blocks with any relation.
// By transitivity nothing lies between an unrelated pair, so its sum stays 0.
kernel void start_sums(global const uint* restrict related, global uint* restrict sums,
                       global uint* restrict live, uint tile) {
  local uint found;
  const uint item = get_local_id(0);
  const uint block = get_group_id(1) * (tile / BLOCK) + get_group_id(0);
  related += get_group_id(0) * (BLOCK / 32) * tile + get_group_id(1) * BLOCK;
  if (item == 0) found = 0;
  barrier(CLK_LOCAL_MEM_FENCE);

  uint seen = 0;
  for (uint at = 0; at < SPAN * SPAN; at++) {
    const uint row = at / SPAN * LANES + item / LANES;
    const uint column = at % SPAN * LANES + item % LANES;
    const uint bit = related[column / 32 * tile + row] >> column % 32 & 1;
    sums[block * (BLOCK * BLOCK) + at * GROUP + item] = bit;
    seen |= bit;
  }
  if (seen) atomic_or(&found, 1u);
  barrier(CLK_LOCAL_MEM_FENCE);
  if (item == 0) live[block] = found;
}

// A tile is followed by a summary of each DEPTH words of each block of rows. Its bit w says that some row has
// a bit in word w, and its bit DEPTH + w that some row lacks one.
uint summary_at(uint tile, uint row_block, uint word) {
  return tile * tile / 32 + row_block * ((tile / 32 + DEPTH - 1) / DEPTH) + word / DEPTH;
}

kernel void summarise(global uint* bits, uint tile, uint words) {
  local uint summary;
  const uint item = get_local_id(0);
  const uint first = get_group_id(0) * DEPTH;
  const uint row_block = get_group_id(1);
  if (item == 0) summary = 0;
  barrier(CLK_LOCAL_MEM_FENCE);

  uint seen = 0;
  for (uint at = item; at < DEPTH * BLOCK; at += GROUP) {
    const uint word = first + at / BLOCK;
    const uint value = word < words ? bits[word * tile + row_block * BLOCK + at % BLOCK] : 0;
    seen |= ((uint)(value != 0) | (uint)(value != UINT_MAX) << DEPTH) << at / BLOCK;
  }
  atomic_or(&summary, seen);
  barrier(CLK_LOCAL_MEM_FENCE);
  if (item == 0) bits[summary_at(tile, row_block, first)] = summary;
}

// Adds to each pair (i, j) the elements of one band that are in both i's future and j's past. A word that is
// empty on either side adds nothing, and one that is full on both adds 32, so only the others are read. Every
// branch around a barrier is taken by the whole group.
kernel void add_band(global const uint* restrict futures, global const uint* restrict pasts,
                     global uint* restrict sums, global const uint* restrict live, uint tile, uint words,
                     uint first_row) {
  local uint above[DEPTH * BLOCK];
  local uint below[DEPTH * BLOCK];
  const uint item = get_local_id(0);
  const uint early = first_row / BLOCK + get_group_id(1);
  const uint late = get_group_id(0);
  const uint block = early * (tile / BLOCK) + late;
  if (!live[block]) return;

  uint between_all = 0;
  uint between[SPAN * SPAN];
  for (uint at = 0; at < SPAN * SPAN; at++) between[at] = 0;
  for (uint first = 0; first < words; first += DEPTH) {
    const uint of_futures = futures[summary_at(tile, early, first)];
    const uint of_pasts = pasts[summary_at(tile, late, first)];
    const uint mixed = of_futures & of_pasts & (of_futures | of_pasts) >> DEPTH;
    between_all += 32 * popcount(~(of_futures | of_pasts) >> DEPTH);
    if (mixed == 0) continue;

    for (uint at = item; at < DEPTH * BLOCK; at += GROUP) {
      if ((mixed >> at / BLOCK & 1) == 0) continue;
      const uint offset = (first + at / BLOCK) * tile + at % BLOCK;
      above[at] = futures[offset + early * BLOCK];
      below[at] = pasts[offset + late * BLOCK];
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (uint rest = mixed; rest != 0; rest &= rest - 1) {
      const uint word = 31 - clz(rest & -rest);
      uint past[SPAN];
      for (uint j = 0; j < SPAN; j++) past[j] = below[word * BLOCK + j * LANES + item % LANES];
      for (uint i = 0; i < SPAN; i++) {
        const uint future = above[word * BLOCK + i * LANES + item / LANES];
        for (uint j = 0; j < SPAN; j++) between[i * SPAN + j] += popcount(future & past[j]);
      }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
  }
  for (uint at = 0; at < SPAN * SPAN; at++) {
    const uint found = between_all + between[at];
    if (found != 0) sums[block * (BLOCK * BLOCK) + at * GROUP + item] += found;
  }
}

// Adds the finished sums to the histogram of sizes. The smallest sizes are the commonest, and would queue at
// their counters, so each group gathers those in local memory first.
kernel void tally_sums(global const uint* restrict sums, global const uint* restrict live,
                       global uint* restrict histogram, local uint* small, uint bins, uint sizes, uint tile) {
  const uint item = get_local_id(0);
  const uint block = get_group_id(1) * (tile / BLOCK) + get_group_id(0);
  if (!live[block]) return;
  for (uint size = item; size < bins; size += GROUP) small[size] = 0;
  barrier(CLK_LOCAL_MEM_FENCE);

  for (uint at = item; at < BLOCK * BLOCK; at += GROUP) {
    // An unrelated pair wraps around to a size that does not exist.
    const uint size = sums[block * (BLOCK * BLOCK) + at] - 1;
    if (size < bins) {
      atomic_inc(&small[size]);
    } else if (size < sizes) {
      atomic_inc(&histogram[size]);
    }
  }
  barrier(CLK_LOCAL_MEM_FENCE);
  for (uint size = item; size < bins; size += GROUP) {
    if (small[size] != 0) atomic_add(&histogram[size], small[size]);
  }
}
