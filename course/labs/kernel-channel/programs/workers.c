// Two workers share the jobs of one channel. Each job is done once, and the close ends both.
int jobs, done[2];

void boss(void) {
  for (int job = 1; job <= 100; job *= 10)
    assert(channel_send(jobs, job) == 0, "a send to an open channel did not give 0");
  channel_close(jobs);
}

void worker(int me) {
  int job, last = 0;
  while ((job = channel_receive(jobs)) >= 0) {
    assert(job > last, "the jobs came out of order");
    done[me] += last = job;
  }
}

int main(void) {
  jobs = channel_create(1);
  cobegin { boss(); worker(0); worker(1); }
  assert(done[0] + done[1] == 111, "a job was lost, or done twice");
  return 0;
}
