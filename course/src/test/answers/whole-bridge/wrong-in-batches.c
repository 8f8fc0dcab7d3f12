// fails: weak-bridge
void car(int way) {
  puts("a car arrives");
  printf("it drives on %s\n", way ? "westbound" : "eastbound");
  printf("it drives off %s\n", way ? "westbound" : "eastbound");
}

void main(void) {
  for (int way = 0; way < 2; way++) {
    cobegin {
      for (int i = 0; i < CAPACITY; i++) car(way);
    }
  }
}
