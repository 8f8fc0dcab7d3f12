// The driver of barrier. N threads meet ROUNDS times.
void meet(void);

int come_to_meeting[ROUNDS];

void worker(void) {
  for (int round = 0; round < ROUNDS; round++) {
    FetchAndAdd(&come_to_meeting[round], 1);
    meet();
    assert(come_to_meeting[round] == N, "nobody leaves a meeting before all N have come to it");
  }
}

void main(void) {
  cobegin {
    for (int i = 0; i < N; i++) worker();
  }
}
