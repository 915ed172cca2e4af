#!/bin/sh
#SBATCH --job-name={{name}}
#SBATCH --array=1-{{tasks}}
#SBATCH --ntasks=1
#SBATCH --cpus-per-task={{threads}}
#SBATCH --time={{minutes}}
#SBATCH --output="{{output}}"

# Submit this with sbatch, adding what your site needs, such as --partition or --mem.
# Each task runs one shard. The task that finds every run stored merges them into the report.
# After a task was killed or ran out of time, submit it again: only the missing runs are done.
{{redirect}}cd {{folder}} || exit 2
exec {{command}} --shard "${SLURM_ARRAY_TASK_ID:?Submit this script with sbatch.}/{{tasks}}"
