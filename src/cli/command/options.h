/* The options: reading them, checking them, and explaining them. */
#ifndef CLI_COMMAND_OPTIONS_H
#define CLI_COMMAND_OPTIONS_H

#include "command/command.h"

/* Fills the job's operands, settings and format from the arguments, of which the first is the
 * command's name, and sets up its context and reader. A failure is bad usage. */
bool read_arguments(cli_job *job, const cli_command *command, int count, char **arguments);

/* Lists a command's options, or all of them for null. */
void put_options(cli_output *out, const cli_command *command);

#endif
