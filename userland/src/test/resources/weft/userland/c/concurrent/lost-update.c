// ends: 4
// ends: 5
// ends: 6
int counter = 5;

void change(int by) {
  for (int delay = rand() % 2; delay < 3; delay++) yield();
  counter += by;
}

void main() {
  cobegin { for (int by = -1; by <= 1; by += 2) change(by); }
  cout << counter;
}
