double total;
float scale[2] = {0.1f, 1 / 0.0};
struct { unsigned full : 1; int level : 5; } state = {1, -3};
_Thread_local int calls = 4;

void weigh(double weight) {
  total += weight;
  weight /= 2;
  state.level++;
  calls++;
}

int main(int count, char **arguments) {
  float *entry = scale, spare;
  weigh(0.1);
  if (count > 1) entry[count] = spare;
}
