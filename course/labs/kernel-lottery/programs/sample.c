// Three threads race for one core, with 10, 30 and 60 tickets. Each gets about that share of it.
#pragma weft scheduler lottery
#pragma weft cores 1

atomic_int total;
int share[3];

void work(int me, int tickets) {
  set_priority(tickets);
  while (total < 10000) {
    total++;
    share[me]++;
  }
}

int main(void) {
  cobegin { work(0, 10); work(1, 30); work(2, 60); }
  for (int who = 0; who < 3; who++)
    printf("%d%%\n", (share[who] + 50) / 100);
  return 0;
}
