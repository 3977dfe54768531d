/* Particles that wander round a ring of cells. Each cell is an entity. Print anything else to standard error. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  int is_ours;
  uint64_t random;
  long particles;
} Cell;

static long cell_count = 100, steps = 500, particles_at_start = 1000;
static Cell *cells;
static char line[256];

/* Reads the next line of a request, and returns 0 at its end. */
static int read_more(void) {
  if (!fgets(line, sizeof line, stdin)) exit(0);
  return strcmp(line, "end\n") != 0;
}

/* A linear congruential generator, whose high bits are the good ones. */
static unsigned draw_quarter(Cell *cell) {
  cell->random = cell->random * 6364136223846793005u + 1442695040888963407u;
  return (unsigned)(cell->random >> 62);
}

static void describe(void) {
  while (read_more()) {
    if (sscanf(line, "parameter cells %ld", &cell_count) == 1) continue;
    if (sscanf(line, "parameter steps %ld", &steps) == 1) continue;
    if (sscanf(line, "parameter particles %ld", &particles_at_start) == 1) continue;
    printf("error There are only the numbers cells, steps and particles, and no %s", line);
  }
  printf("protocol 1\nname ring\nentities %ld\nsteps %ld\ntally occupied\n", cell_count, steps);
}

static void create(void) {
  long id;
  uint64_t seed;
  free(cells);
  cells = calloc((size_t)cell_count, sizeof *cells);
  if (!cells) exit(1);
  while (read_more()) {
    if (sscanf(line, "entity %ld %" SCNu64, &id, &seed) == 2) {
      cells[id] = (Cell){1, seed, id == 0 ? particles_at_start : 0};
    }
  }
}

static void move_particles(long id) {
  long ways[4] = {0};
  for (long particle = 0; particle < cells[id].particles; particle++) ways[draw_quarter(&cells[id])]++;
  cells[id].particles -= ways[0] + ways[1];
  printf("entity %ld\ntally occupied 1\n", id);
  if (ways[0]) printf("send %ld %ld\n", (id + 1) % cell_count, ways[0]);
  if (ways[1]) printf("send %ld %ld\n", (id + cell_count - 1) % cell_count, ways[1]);
}

static void step(void) {
  long to, from, particles;
  while (read_more()) {
    if (sscanf(line, "message %ld %ld %ld", &to, &from, &particles) == 3) cells[to].particles += particles;
  }
  for (long id = 0; id < cell_count; id++) {
    if (cells[id].particles > 0) move_particles(id);
  }
}

static void save(void) {
  while (read_more()) continue;
  for (long id = 0; id < cell_count; id++) {
    if (cells[id].is_ours) printf("state %ld %" PRIu64 " %ld\n", id, cells[id].random, cells[id].particles);
  }
}

static void load(void) {
  long id;
  Cell cell = {1, 0, 0};
  while (read_more()) {
    if (sscanf(line, "state %ld %" SCNu64 " %ld", &id, &cell.random, &cell.particles) == 3) cells[id] = cell;
  }
}

int main(void) {
  while (read_more()) {
    if (strncmp(line, "describe", 8) == 0) describe();
    else if (strncmp(line, "create", 6) == 0) create();
    else if (strncmp(line, "step", 4) == 0) step();
    else if (strncmp(line, "save", 4) == 0) save();
    else if (strncmp(line, "load", 4) == 0) load();
    puts("end");
    fflush(stdout);
  }
  return 0;
}
