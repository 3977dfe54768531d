/*
 * Rounds, checkpoints and rollbacks of one run. docs/contributing/proof.md maps each inline to the code.
 *
 * A shard's state is the number of steps that it has taken, and a round is one step, whose row is that number. So the
 * result file must end as 1, 2, ... STEPS. Messages arrive in any order. A fault may lose or repeat one, kill a worker,
 * take a live worker for dead, or damage a chunk. The saga is in the store, so a coordinator's death is lost messages.
 *
 * Each BUG_ macro plants a mistake that the search must find.
 */

#ifndef STEPS
#define STEPS 3
#endif
#ifndef SHARDS
#define SHARDS 1 /* Or 2. */
#endif
#ifndef FAULTS
#define FAULTS 1
#endif

#define LAST (SHARDS - 1)
#define EPOCHS (FAULTS + 1)
#define ROUNDS (STEPS + 1) /* The last is never opened. Its stamp is that of the last merge. */
#define STAMPS (EPOCHS * ROUNDS)
#define NONE 255
#define WRONG 254

#define EPOCH(stamp) ((stamp) / ROUNDS)
#define ROUND(stamp) ((stamp) % ROUNDS)

mtype = { Restoring, Stepping, Holding, Closing, Over };

/* All that belongs to one round of one epoch. */
typedef Round {
  /* Its messages that are on their way. */
  bit opened[SHARDS], reported[SHARDS], saved[SHARDS];
  bit mergeAsked, merged, commitAsked, committed, wanted, found, lost, damaged;

  /* What they say. */
  bit ordersCheckpoint;
  byte step;                /* Steps taken before it. */
  byte base = NONE;         /* The checkpoint that an epoch's first round loads. */
  byte answer = NONE;       /* The checkpoint that was found. */
  byte offset;              /* Where its merge writes. */
  byte source[SHARDS];      /* The rounds whose rows that merge takes. */

  /* Its items in the store, and a save that is still being written. */
  byte rows[SHARDS], chunk[SHARDS] = NONE, saving[SHARDS] = NONE
};

Round at[STAMPS];

/* The saga. */
mtype phase = Stepping;
byte current, length, report[SHARDS] = NONE, merging = NONE, pending = NONE, damagedFrom = NONE;
bit hasSave[SHARDS], hasOutput;

/* The workers, the store, and the faults that are left. */
byte hosted[SHARDS] = NONE, state[SHARDS];
byte file[STEPS * EPOCHS], fileLength, rightRows, manifest[STEPS] = NONE;
byte faults = FAULTS;
hidden byte each;

/* A bit for each step after which a checkpoint is due. Every choice of them is tried. */
byte checkpointSteps;

#define IS_DUE ((checkpointSteps >> at[current].step) & 1)
#define IS_RUNNING (phase == Stepping || phase == Holding)

inline Open(stamp) {
  at[stamp].opened[0] = 1;
  at[stamp].opened[LAST] = 1
}

inline RollBack() {
  assert(EPOCH(current) + 1 < EPOCHS); /* Each rollback has a fault for its cause. */
  current = (EPOCH(current) + 1) * ROUNDS;
  phase = Restoring;
  merging = NONE;
  pending = NONE;
  report[0] = NONE;
  report[LAST] = NONE;
  at[current].wanted = 1
}

inline CommitIfComplete() {
  if
#ifdef BUG_MANIFEST_FIRST
  :: pending != NONE && hasOutput -> at[pending].commitAsked = 1
#else
  :: pending != NONE && hasOutput && hasSave[0] && hasSave[LAST] -> at[pending].commitAsked = 1
#endif
  :: else
  fi
}

inline TryPassBarrier() {
  if
  :: phase == Holding && merging == NONE ->
    current++;
    merging = current;
    at[current].step = at[current - 1].step + 1;
    at[current].offset = length;
    at[current].mergeAsked = 1;
    for (each : 0 .. SHARDS - 1) {
      at[current].source[each] = report[each];
      report[each] = NONE
    }
    if
    :: at[current].step == STEPS -> phase = Closing
    :: else ->
      phase = Stepping;
      Open(current);
      if
      :: pending == NONE && IS_DUE ->
        pending = current;
        at[current].ordersCheckpoint = 1;
        hasSave[0] = 0;
        hasSave[LAST] = 0;
        hasOutput = 0
      :: else
      fi
    fi
  :: else
  fi
}

inline TakeStep(stamp, shard) {
  hosted[shard] = stamp;
  if
  :: at[stamp].ordersCheckpoint -> at[stamp].saving[shard] = state[shard]
  :: else
  fi;
  state[shard]++;
  at[stamp].rows[shard] = state[shard];
  at[stamp].reported[shard] = 1
}

inline HearRound(stamp, shard) {
  if
  :: hosted[shard] == stamp ->
    at[stamp].reported[shard] = 1;
    if
    :: pending != NONE && at[pending].chunk[shard] != NONE -> at[pending].saved[shard] = 1
    :: else
    fi
  :: hosted[shard] != NONE && hosted[shard] > stamp -> skip
  :: ROUND(stamp) > 0 && hosted[shard] == stamp - 1 -> TakeStep(stamp, shard)
  :: ROUND(stamp) == 0 && (hosted[shard] == NONE || hosted[shard] < stamp) ->
    state[shard] = (at[stamp].base == NONE -> 0 : at[at[stamp].base].chunk[shard]);
    if
    :: state[shard] >= WRONG -> at[stamp].damaged = 1; hosted[shard] = NONE; state[shard] = 0
    :: else -> TakeStep(stamp, shard)
    fi
  :: else -> at[stamp].lost = 1
  fi
}

inline Save(stamp, shard) {
  at[stamp].chunk[shard] = at[stamp].saving[shard];
  at[stamp].saving[shard] = NONE;
  at[stamp].saved[shard] = 1
}

inline CountReport(stamp, shard) {
  if
#ifdef BUG_NO_FENCING
  :: phase == Stepping && ROUND(stamp) == ROUND(current) && report[shard] == NONE ->
#else
  :: phase == Stepping && stamp == current && report[shard] == NONE ->
#endif
    report[shard] = stamp;
    phase = (report[0] != NONE && report[LAST] != NONE -> Holding : Stepping);
    TryPassBarrier()
  :: else
  fi
}

inline CountSave(stamp, shard) {
  if
  :: IS_RUNNING && stamp == pending -> hasSave[shard] = 1; CommitIfComplete()
  :: else
  fi
}

inline Merge(stamp) {
  if
#ifndef BUG_STALE_MERGE
  :: stamp != merging
#endif
  :: else ->
    assert(at[stamp].offset <= fileLength);
    each = at[at[stamp].source[0]].rows[0];
    file[at[stamp].offset] = (each == at[at[stamp].source[LAST]].rows[LAST] -> each : WRONG);
    fileLength = at[stamp].offset + 1;
    rightRows = 0;
    for (each : 0 .. fileLength - 1) {
      rightRows = rightRows + (file[each] == each + 1)
    }
    at[stamp].merged = 1
  fi
}

inline CountMerge(stamp) {
  if
  :: stamp == merging && phase == Closing -> merging = NONE; phase = Over
  :: stamp == merging && phase != Closing ->
    merging = NONE;
    length = at[stamp].offset + 1;
    hasOutput = hasOutput || stamp == pending;
    CommitIfComplete();
    TryPassBarrier()
  :: else
  fi
}

inline Commit(stamp) {
  assert(at[stamp].chunk[0] != NONE && at[stamp].chunk[LAST] != NONE); /* The manifest is written last. */
  manifest[at[stamp].step] = stamp;
  at[stamp].committed = 1
}

inline CountCommit(stamp) {
  if
  :: stamp == pending -> pending = NONE; damagedFrom = NONE
  :: else
  fi
}

inline Find(stamp) {
  at[stamp].answer = NONE;
  for (each : 1 .. STEPS - 1) {
    if
    :: manifest[each] != NONE && each < damagedFrom && at[manifest[each]].offset < fileLength ->
      at[stamp].answer = manifest[each]
    :: else
    fi
  }
  at[stamp].found = 1
}

inline StartEpoch(stamp) {
  if
  :: phase == Restoring && stamp == current ->
    at[stamp].base = at[stamp].answer;
    at[stamp].step = (at[stamp].base == NONE -> 0 : at[at[stamp].base].step);
#ifndef BUG_EARLY_OUTPUT
    length = (at[stamp].base == NONE -> 0 : at[at[stamp].base].offset + 1);
#endif
    phase = Stepping;
    Open(stamp)
  :: else
  fi
}

inline Recover(stamp, isDamage) {
  if
  :: phase != Over && phase != Restoring && stamp == current ->
    damagedFrom = (isDamage -> at[stamp].step : damagedFrom);
    RollBack()
  :: else
  fi
}

inline AskAgain() {
  at[current].wanted = phase == Restoring;
  if
  :: merging != NONE -> at[merging].mergeAsked = 1
  :: else
  fi;
  if
  :: IS_RUNNING -> Open(current); CommitIfComplete()
  :: else
  fi
}

/* A message is handled, or lost, or handled and left to come again. */
#define DELIVER(message, handle) \
  :: d_step { message -> message = 0; handle } \
  :: d_step { message && faults > 0 -> faults--; message = 0 } \
  :: d_step { message && faults > 0 -> faults--; handle }

#define FOR_SHARD(shard) \
  DELIVER(at[me].opened[shard], HearRound(me, shard)) \
  DELIVER(at[me].reported[shard], CountReport(me, shard)) \
  DELIVER(at[me].saved[shard], CountSave(me, shard)) \
  :: d_step { at[me].saving[shard] != NONE -> Save(me, shard) } \
  :: d_step { faults > 0 && at[me].chunk[shard] < WRONG -> faults--; at[me].chunk[shard] = WRONG }

proctype Post(byte me) {
end:
  do
  FOR_SHARD(0)
#if SHARDS > 1
  FOR_SHARD(1)
#endif
  DELIVER(at[me].mergeAsked, Merge(me))
  DELIVER(at[me].merged, CountMerge(me))
  DELIVER(at[me].commitAsked, Commit(me))
  DELIVER(at[me].committed, CountCommit(me))
  DELIVER(at[me].wanted, Find(me))
  DELIVER(at[me].found, StartEpoch(me))
  DELIVER(at[me].lost, Recover(me, false))
  DELIVER(at[me].damaged, Recover(me, true))
  od
}

inline Kill(shard) {
  hosted[shard] = NONE;
  state[shard] = 0;
  for (each : 0 .. STAMPS - 1) {
    at[each].saving[shard] = NONE
  }
  skip /* A d_step cannot end with a loop. */
}

init {
  atomic {
    select (checkpointSteps : 0 .. (1 << (STEPS - 1)) - 1);
    checkpointSteps = checkpointSteps << 1;
    for (length : 0 .. STAMPS - 1) {
      run Post(length)
    }
    length = 0;
    Open(0)
  }

end:
  do
  :: d_step { faults > 0 && phase != Over -> faults--; Kill(0) }
  :: d_step { faults > 0 && phase != Over -> faults--; Kill(LAST) }
  :: d_step { faults > 0 && IS_RUNNING -> faults--; RollBack() }
#ifndef BUG_NO_REVIEW
  :: atomic { timeout && phase != Over -> d_step { AskAgain() } }
#endif
  od
}

/* A run that is over has each row exactly once, and stays so whatever still arrives. And every run gets there. */
ltl exactly_once { [] (phase == Over -> fileLength == STEPS && rightRows == STEPS) }
ltl progress { <> (phase == Over) }
