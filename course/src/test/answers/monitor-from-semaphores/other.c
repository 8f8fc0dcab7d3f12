// Each sleeper has a semaphore of its own. Signallers go on in the reverse of their order.
#include <semaphore.h>

sem_t door, beds[N];
int in_use[N];
int line[CONDITIONS + 1][N], length[CONDITIONS + 1]; // the last line is the signallers'

void setup(void) {
  sem_init(&door, 0, 1);
  for (int i = 0; i < N; i++) sem_init(&beds[i], 0, 0);
}

static int join(int which) {
  int bed = 0;
  while (in_use[bed]) bed++;
  in_use[bed] = 1;
  return line[which][length[which]++] = bed;
}

static sem_t *last_of(int which) {
  int bed = line[which][--length[which]];
  line[which][length[which]] = 0;
  return &beds[bed];
}

static void sleep_in(int bed, sem_t *next) {
  sem_post(next);
  sem_wait(&beds[bed]);
  in_use[bed] = 0;
}

static sem_t *heir(void) { return length[CONDITIONS] > 0 ? last_of(CONDITIONS) : &door; }

void monitor_enter(void) { sem_wait(&door); }

void monitor_leave(void) { sem_post(heir()); }

void condition_wait(int c) { sleep_in(join(c), heir()); }

void condition_signal(int c) {
  if (length[c] > 0) sleep_in(join(CONDITIONS), last_of(c));
}
