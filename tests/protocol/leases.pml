/*
 * Leases, parts and commits of one run of jobs. docs/contributing/proof.md maps each inline to the code.
 *
 * A lease is one job, and its part is that job's number. So the list of parts must end as 0, 1, ... JOBS - 1, with each
 * part whole. Messages arrive in any order. A fault may lose or repeat one, kill a worker, take a live worker for dead,
 * back up a lease, or damage a part. The saga is in the store, so a coordinator's death is lost messages.
 *
 * Each BUG_ macro plants a mistake that the search must find.
 */

#ifndef JOBS
#define JOBS 3
#endif
#ifndef FAULTS
#define FAULTS 1
#endif

#define WORKERS 2
#define GRANTS (JOBS + FAULTS + FAULTS / 2) /* Each grant or commit beyond one for each job follows from a fault. */
#define NONE 255

typedef Grant {
  bit ordered, reported; /* Its messages that are on their way. */
  bit isHeld;            /* In the saga's view. */
  bit isRunning, isDone; /* In its worker's. */
  byte job, worker
};

typedef Commit {
  bit asked, answered;
  bit isWhole;
  byte job, offset
};

Grant grants[GRANTS];
Commit commits[GRANTS];

/* The saga. */
byte grantCount, commitCount, inFlight = NONE, frontier;
bit hasResult[JOBS], isOver;

/* The workers, the store, and the faults that are left. */
bit isDead[WORKERS], part[JOBS];
byte index[GRANTS], indexLength, rightParts;
byte faults = FAULTS;
hidden byte each, wanted, held, busy, taker;

inline GrantTo(lease, lessee) {
  assert(grantCount < GRANTS);
  grants[grantCount].job = lease;
  grants[grantCount].worker = lessee;
  grants[grantCount].isHeld = 1;
  grants[grantCount].ordered = 1;
  grantCount++
}

/* Sets a bit in `held` for each job that a worker holds, and in `busy` for each such worker. */
inline Survey() {
  held = 0;
  busy = 0;
  for (each : 0 .. GRANTS - 1) {
    held = held | (grants[each].isHeld << grants[each].job);
    busy = busy | (grants[each].isHeld << grants[each].worker)
  }
}

inline Deal() {
  for (wanted : 0 .. JOBS - 1) {
    Survey();
    taker = (busy & 1 -> 1 : 0);
    if
    :: !hasResult[wanted] && !((held >> wanted) & 1) && busy != 3 -> GrantTo(wanted, taker)
    :: else
    fi
  }
}

inline RequestCommit(lease) {
  assert(commitCount < GRANTS);
  inFlight = commitCount;
  commitCount++;
  commits[inFlight].job = lease;
  commits[inFlight].offset = frontier;
  commits[inFlight].asked = 1
}

inline Update() {
  Deal();
  if
  :: inFlight == NONE && frontier < JOBS && hasResult[frontier] -> RequestCommit(frontier)
#ifdef BUG_OUT_OF_ORDER
  :: inFlight == NONE && frontier < JOBS && hasResult[JOBS - 1] -> RequestCommit(JOBS - 1)
#endif
  :: else
  fi
}

inline Follow(grant) {
  if
  :: isDead[grants[grant].worker]
  :: !isDead[grants[grant].worker] && grants[grant].isDone -> grants[grant].reported = 1
  :: else -> grants[grant].isRunning = 1
  fi
}

inline Finish(grant) {
  grants[grant].isRunning = 0;
  grants[grant].isDone = 1;
  part[grants[grant].job] = 1;
  grants[grant].reported = 1
}

/* The result counts once, whoever brings it. Only its own worker can end the repair of a committed part. */
inline CountReport(grant) {
  if
  :: !hasResult[grants[grant].job] && (grants[grant].isHeld || grants[grant].job >= frontier) ->
    hasResult[grants[grant].job] = 1;
    for (each : 0 .. GRANTS - 1) {
      grants[each].isHeld = grants[each].isHeld && grants[each].job != grants[grant].job
    }
    Update()
  :: else
  fi
}

inline Append(stamp) {
  if
#ifndef BUG_STALE_COMMIT
  :: stamp != inFlight
#endif
  :: else ->
    assert(commits[stamp].offset <= indexLength);
    commits[stamp].isWhole = part[commits[stamp].job];
    index[commits[stamp].offset] = commits[stamp].job;
    indexLength = commits[stamp].offset + commits[stamp].isWhole;
    rightParts = 0;
    for (each : 0 .. JOBS - 1) {
      rightParts = rightParts + (each < indexLength && index[each] == each)
    }
    commits[stamp].answered = 1
  fi
}

inline CountCommit(stamp) {
  if
#ifdef BUG_COUNT_TWICE
  :: frontier < JOBS ->
#else
  :: stamp == inFlight ->
#endif
    inFlight = NONE;
    frontier = frontier + commits[stamp].isWhole;
    hasResult[commits[stamp].job] = commits[stamp].isWhole;
    Update()
  :: else
  fi
}

/* The summary jobs read every part, and one that is damaged is made again. */
inline Summarise() {
  isOver = 1;
  for (each : 0 .. JOBS - 1) {
    hasResult[each] = part[each];
    isOver = isOver && part[each]
  }
  Update()
}

inline FreeLeasesOf(lessee) {
#ifndef BUG_LEASES_KEPT
  for (each : 0 .. GRANTS - 1) {
    grants[each].isHeld = grants[each].isHeld && grants[each].worker != lessee
  }
  isDead[lessee] = 0; /* Another takes its place. */
#endif
  Update()
}

inline Kill(lessee) {
  isDead[lessee] = 1;
  for (each : 0 .. GRANTS - 1) {
    grants[each].isRunning = grants[each].isRunning && grants[each].worker != lessee;
    grants[each].isDone = grants[each].isDone && grants[each].worker != lessee
  }
  skip /* A d_step cannot end with a loop. */
}

inline BackUp(grant) {
  Survey();
  if
  :: busy != 3 -> GrantTo(grants[grant].job, 1 - grants[grant].worker)
  :: else
  fi
}

inline AskAgain() {
  for (each : 0 .. GRANTS - 1) {
    grants[each].ordered = grants[each].isHeld
  }
  if
  :: inFlight != NONE -> commits[inFlight].asked = 1
  :: else
  fi
}

/* A message is handled, or lost, or handled and left to come again. */
#define DELIVER(message, handle) \
  :: d_step { message -> message = 0; handle } \
  :: d_step { message && faults > 0 -> faults--; message = 0 } \
  :: d_step { message && faults > 0 -> faults--; handle }

#define FOR_WORKER(lessee) \
  :: d_step { faults > 0 && !isOver && !isDead[lessee] -> faults--; Kill(lessee) } \
  :: d_step { faults > 0 && !isOver -> faults--; FreeLeasesOf(lessee) } \
  :: d_step { isDead[lessee] && !isOver -> FreeLeasesOf(lessee) }

proctype Post(byte me) {
end:
  do
  DELIVER(grants[me].ordered, Follow(me))
  DELIVER(grants[me].reported, CountReport(me))
  DELIVER(commits[me].asked, Append(me))
  DELIVER(commits[me].answered, CountCommit(me))
  :: d_step { grants[me].isRunning -> Finish(me) }
  :: d_step { faults > 0 && grants[me].isHeld -> faults--; BackUp(me) }
  :: d_step { faults > 0 && !isOver && me < JOBS && part[me] -> faults--; part[me] = 0 }
  od
}

#define HAS_ALL_RESULTS (hasResult[0] && hasResult[JOBS / 2] && hasResult[JOBS - 1]) /* For up to three jobs. */

init {
  atomic {
    for (frontier : 0 .. GRANTS - 1) {
      run Post(frontier)
    }
    frontier = 0;
    d_step { Update() }
  }

end:
  do
  FOR_WORKER(0)
  FOR_WORKER(1)
  :: d_step { !isOver && frontier == JOBS && HAS_ALL_RESULTS -> Summarise() }
#ifndef BUG_NO_REVIEW
  :: atomic { timeout && !isOver -> d_step { AskAgain() } }
#endif
  od
}

/* A run that is over lists each part exactly once, and stays so whatever still arrives. And every run gets there. */
ltl exactly_once { [] (isOver -> indexLength == JOBS && rightParts == JOBS) }
ltl progress { <> isOver }
