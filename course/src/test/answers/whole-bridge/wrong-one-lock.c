// fails: eastbound-together
semaphore bridge = 1;

void car(int way) {
  puts("a car arrives");
  P(bridge);
  printf("it drives on %s\n", way ? "westbound" : "eastbound");
  printf("it drives off %s\n", way ? "westbound" : "eastbound");
  V(bridge);
}

void main(void) {
  cobegin {
    for (int i = 0; i < N; i++) car(i % 2);
  }
}
