#!/bin/sh
# Lends a node of a Slurm cluster to Holdfast, as one worker process with a thread for each core of the job:
#
#   export HOLDFAST_RABBITMQ=amqp://USER:PASSWORD@HOST:5672 HOLDFAST_REDIS=HOST:6379,password=PASSWORD
#   sbatch --array=1-20 --cpus-per-task=8 examples/slurm/workers.sh
#
# The job inherits those variables, and HOLDFAST_STORE if the cluster has one. Each worker joins the runs that are
# under way as soon as Slurm starts it.

#SBATCH --job-name=holdfast
#SBATCH --time=04:00:00
# A minute before the time is up, the worker is told to save its leases and hand them back.
#SBATCH --signal=B:TERM@60
#SBATCH --requeue

export HOLDFAST_NAME="slurm-$SLURM_JOB_ID"
export HOLDFAST_THREADS="${SLURM_CPUS_PER_TASK:-1}"

# scancel and pre-emption leave a job KillWait to end in, which is 30 s unless your site has changed it.
export HOLDFAST_STOP_SECONDS=25

exec "${HOLDFAST:-holdfast}" serve worker
