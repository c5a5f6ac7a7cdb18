"""The words for the codes of a laboratory's records."""

from reports.wording import N_

MESSAGES = {
    "laboratory.disk_full": N_(
        "The disk that holds {database} is full, so the change was not saved. Free some space and try again."
    ),
    "laboratory.disk_fault": N_(
        "The disk that holds {database} failed or is full ({detail}), so the change was not stored. Check"
        " it and try again."
    ),
    "laboratory.busy": N_(
        "Someone else has been writing to {database} for a long time. Try again in a moment."
    ),
    "laboratory.read_only": N_(
        "You do not have permission to write to {database}. Ask the administrator for it."
    ),
    "laboratory.offline": N_(
        "The database {database} cannot be reached ({detail}). Check the connection and try again."
    ),
    "laboratory.damaged": N_(
        "The database {database} is damaged ({detail}). Keep it as it is, and restore the latest backup "
        "into a new folder."
    ),
    "laboratory.database_password": N_(
        "The server of {database} needs the right password. Type it, or set SPRTCAL_DATABASE_PASSWORD."
    ),
    "laboratory.bad_url": N_(
        "That is not the address of a PostgreSQL database. Write it as postgresql://user@server/name."
    ),
    "laboratory.no_postgresql_driver": N_(
        'This installation has no PostgreSQL driver. Add it with: pip install "psycopg[binary]"'
    ),
    "laboratory.no_such_record": N_(
        "There is no record {id} in the table {table}. If there was one, run the audit."
    ),
    "laboratory.record_tampered": N_(
        "Record {id} of the table {table} was changed outside SPRTcal, so it cannot be relied on. Run the"
        " audit."
    ),
    "laboratory.moved": N_(
        "This laboratory has moved to {database}, and this copy takes no more changes. Open it there."
    ),
    "laboratory.not_a_laboratory": N_(
        "{database} holds no SPRTcal laboratory. Check the address, or restore a backup into a new folder."
    ),
    "laboratory.newer_database": N_(
        "{database} was made by a newer release than SPRTcal {version}, and was left untouched. Install "
        "the newer release."
    ),
    "laboratory.database_in_use": N_("The database {database} already holds tables. Give an empty one."),
    "laboratory.copy_differs": N_(
        "The copy in {database} differs from the original, so it was discarded. Check that disk or server, "
        "and run the audit."
    ),
    "laboratory.no_room": N_(
        "There is not enough disk space for {path}. Free some space, or choose another location."
    ),
    "laboratory.cannot_write": N_(
        "{path} cannot be written ({detail}). Choose a location where you have permission to write."
    ),
    "laboratory.cannot_read": N_(
        "{path} cannot be read ({detail}). Check its name, and that you have permission to read it."
    ),
    "laboratory.no_such_path": N_("There is no file or folder {path}. Check its name."),
    "laboratory.folder_in_use": N_(
        "{folder} already holds a laboratory, which was left untouched. Choose another folder."
    ),
    "laboratory.not_a_demonstration": N_(
        "{folder} holds a real laboratory, which was left untouched. Choose another folder for the "
        "demonstration."
    ),
    "laboratory.not_here": N_(
        "{folder} holds no laboratory. Check the folder, or make a demonstration there with the command "
        "“demo”."
    ),
    "laboratory.bad_server_file": N_(
        "{path} should hold the server's address, but is damaged. Connect this computer to the server again."
    ),
    "laboratory.network_share": N_(
        "{folder} is on a network share, where a SQLite database can be corrupted. Keep it on this "
        "computer's own disk, or move the laboratory to a PostgreSQL server."
    ),
    "laboratory.settings_damaged": N_(
        "The laboratory's settings are missing or damaged. Keep the database as it is, and restore the "
        "latest backup into a new folder."
    ),
    "laboratory.name_needed": N_("Give the laboratory's name."),
    "laboratory.not_a_backup": N_(
        "{path} is not a backup made by SPRTcal. Choose a file that the window or the command “backup” wrote."
    ),
    "laboratory.backup_damaged": N_(
        "{path} is damaged, or is not a backup. Nothing was restored. Try an earlier one."
    ),
    "laboratory.would_overwrite": N_(
        "{path} exists and is not a backup, so it was left untouched. Choose another name."
    ),
    "laboratory.reason_needed": N_("Give the reason. It is kept on record."),
    "laboratory.changes_needed": N_("Say what the replacement changes. Its certificate prints this."),
    "laboratory.not_signed_in": N_("Sign in first."),
    "laboratory.not_allowed": N_("{name} may not do this. It needs one of these roles: {roles}."),
    "laboratory.person_inactive": N_(
        "{name} no longer has access to this laboratory. Ask the administrator."
    ),
    "laboratory.role.front-desk": N_("Front desk"),
    "laboratory.role.technician": N_("Technician"),
    "laboratory.role.signer": N_("Signer"),
    "laboratory.role.administrator": N_("Administrator"),
    "laboratory.role.auditor": N_("Auditor"),
    "laboratory.state.received": N_("Received"),
    "laboratory.state.measuring": N_("Measuring"),
    "laboratory.state.review": N_("In review"),
    "laboratory.state.signing": N_("Awaiting signatures"),
    "laboratory.state.issued": N_("Issued"),
    "laboratory.state.cancelled": N_("Cancelled"),
    "laboratory.state.split": N_("Split by thermometer"),
    "laboratory.password_too_short": N_("A password needs at least {length} characters."),
    "laboratory.wrong_password": N_(
        "The user name or the password is wrong. An administrator can set a new password."
    ),
    "laboratory.role_needed": N_("Give the person at least one role."),
    "laboratory.auditor_only_reads": N_("An auditor has read-only access, and cannot have any other role."),
    "laboratory.person_name_needed": N_("Enter the person's full name and a user name."),
    "laboratory.login_taken": N_("The user name {login} is already in use. Choose another."),
    "laboratory.last_administrator": N_(
        "That would leave the laboratory with no administrator. Give someone else that role first."
    ),
    "laboratory.user_needed": N_("Say who you are with --user: {logins}."),
    "laboratory.no_secret": N_(
        "A password is needed, but there is no terminal in which to ask for it. Set the environment "
        "variable {variable}."
    ),
    "laboratory.key_unprotected": N_(
        "A key file must be protected by a password. Export it again with one, and import that file."
    ),
    "laboratory.demonstration_keys": N_(
        "A demonstration uses only its own test keys. Set up your own laboratory to use a real key."
    ),
    "laboratory.key_known": N_(
        "That key is already on record. Each key belongs to one person, and is added once."
    ),
    "laboratory.key_on_token": N_("That key is on a token. Change its PIN with the token's own program."),
    "laboratory.no_key": N_(
        "{name} has no valid signing key. Create or import one under Settings, My account."
    ),
    "laboratory.cannot_sign_now": N_(
        "{name} submitted this job but can no longer sign it. Send it back, so that someone else can submit"
        " it."
    ),
    "laboratory.file_damaged": N_("The archived file {digest} is missing or was changed. Run the audit."),
    "laboratory.bad_pattern": N_(
        "“{pattern}” is not a valid number pattern. Write it like {example}, with the count once and at "
        "most {longest} characters."
    ),
    "laboratory.number_taken": N_(
        "The next number, {number}, was already given out under another pattern. Change the number pattern."
    ),
    "laboratory.code_fixed": N_(
        "A standard keeps its code, {equipment}, since certificates refer to it. Register a new one for "
        "another code."
    ),
    "laboratory.code_needed": N_(
        "Give the equipment a code, on one line and of at most {longest} characters."
    ),
    "laboratory.code_taken": N_(
        "The register already has {equipment}. Add a certificate to it, or choose another code."
    ),
    "laboratory.point_needed": N_("Say which fixed point the cell realises."),
    "laboratory.due_before_calibration": N_("The due date is before the date of calibration. Check both."),
    "laboratory.calibration_date_needed": N_(
        "Give the date of this calibration. Jobs from that day on will use it."
    ),
    "laboratory.wrong_state": N_(
        "This is not possible for job {job} in its current state ({state}). Open the job again to see the "
        "available actions."
    ),
    "laboratory.unsent_damaged": N_(
        "{path} should hold edits that were not sent, but cannot be read. Move it elsewhere to open the "
        "job as it was last stored."
    ),
    "laboratory.conflict": N_(
        "{person} changed job {job} at {time}, while you were editing it. Your edit is kept: merge the "
        "two to go on."
    ),
    "laboratory.no_such_certificate": N_("The archive has no certificate {number}. Check the number."),
    "laboratory.not_issued": N_("{number} has not been issued, so it has no files to export."),
    "laboratory.certificate_lost": N_(
        "Certificate {number} is recorded as lost, so the archive has no files for it. If you find its PDF, "
        "an administrator can add it under Settings, Storage."
    ),
    "laboratory.item": "• {item}",
    "laboratory.items": "{first}\n{rest}",
    "laboratory.obstacles": N_("This job cannot be issued yet:\n{items}"),
    "laboratory.concerns": N_("This job can be issued only if a signer records a reason:\n{items}"),
    "laboratory.give_reason": N_('{problem}\nFix this, or give the reason with --reason "…".'),
    "laboratory.does_not_compute": N_("The job cannot be computed. {problem}"),
    "laboratory.no_budget": N_(
        "Not every point has an uncertainty. State the equipment's uncertainties, or U_mK for each pair."
    ),
    "laboratory.own_rules": N_(
        "The job's CMC, check limits or budget rows differ from the laboratory's. Copy the laboratory's "
        "into the job."
    ),
    "laboratory.work_in_future": N_(
        "The work ends on {date}, which is in the future. Check that date and this computer's clock."
    ),
    "laboratory.overdue": N_(
        "{standard} was overdue: its calibration was due on {due}, and the work lasted until {date}. "
        "Enter its new certificate, or use another standard."
    ),
    "laboratory.calibrated_later": N_(
        "The certificate of {standard} dates from {calibrated}, after the work began on {date}. Enter the"
        " one that was valid then."
    ),
    "laboratory.standard_retired": N_(
        "{standard} has been taken out of service ({reason}). Check that this does not affect the job."
    ),
    "laboratory.copy_outdated": N_(
        "The job's data for {standard} differ from the register's for that date. Copy them again, unless "
        "the difference is intended."
    ),
    "laboratory.no_due_date": N_(
        "{standard} has no due date, so SPRTcal cannot check whether it is overdue."
    ),
    "laboratory.own_work": N_(
        "{name} submitted this job, so someone else must approve it. A one-person laboratory can allow "
        "both in its settings."
    ),
    "laboratory.replacement_of_one": N_(
        "A replacement is for one thermometer. Take the others out of this job."
    ),
    "laboratory.not_your_turn": N_("Certificate {number} awaits the signature of {name}."),
    "laboratory.changed_while_signing": N_(
        "Job {job} changed while you were signing, so your signature was not kept. Look at it again."
    ),
    "laboratory.issued_not_copied": N_(
        "{numbers} was issued and is complete in the archive, but its files could not be exported. Do not "
        "issue it again: export it from the archive. {problem}"
    ),
    "laboratory.not_current": N_(
        "{number} is not a current certificate: it was never issued, or was already replaced or withdrawn."
    ),
    "laboratory.being_replaced": N_("Job {job} is already replacing {number}. Finish or cancel that job."),
    "laboratory.not_a_replacement": N_("Job {job} replaces no certificate."),
    "laboratory.verdict.valid": N_("It is intact, signed with this laboratory's keys, and still current."),
    "laboratory.verdict.altered": N_(
        "The file was altered after it was signed. Do not rely on it: ask the laboratory for the original."
    ),
    "laboratory.verdict.unknown-key": N_(
        "The file is intact, but was signed by an unknown key, which is not this laboratory's."
    ),
    "laboratory.verdict.superseded": N_(
        "It is genuine, but was superseded by certificate {replaced_by}. Reason: {reason}"
    ),
    "laboratory.verdict.withdrawn": N_(
        "It is genuine, but the laboratory has withdrawn it. Reason: {reason}"
    ),
    "laboratory.verdict.intact": N_(
        "The file is as it was signed. Whose keys these are, and whether it is still current, only the "
        "laboratory's records can tell."
    ),
    "laboratory.verdict.unsigned": N_(
        "A signature is missing, so this is not an issued certificate. It is a draft, or a copy that lost"
        " its signatures."
    ),
    "laboratory.verdict.void": N_("This number was made void before its last signature. Reason: {reason}"),
    "laboratory.verdict.not-in-archive": N_(
        "It is signed with this laboratory's keys, but the archive does not confirm it. Run the audit."
    ),
    "laboratory.demonstration_certificate": N_(
        "It comes from a demonstration laboratory, and certifies nothing."
    ),
    "laboratory.key_compromised": N_(
        "The key of {name} was later reported as compromised ({reason}). Only what the archive confirms "
        "counts as ours."
    ),
    "laboratory.number_unknown": N_(
        "The archive has no certificate {number}. It was removed, or an older backup was restored."
    ),
    "laboratory.other_document": N_("The archive holds another document under the number {number}."),
    "laboratory.other_job": N_("The archive's job differs from the one that certificate {number} carries."),
    "laboratory.chain_contradicted": N_(
        "Certificate {number} refers to line {line} of the log, which differs in this log. The log was "
        "rewritten or cut short."
    ),
    "laboratory.table_changed": N_("The table {table} is missing, or its columns were changed."),
    "laboratory.lines_missing": N_("Lines {first} to {last} were removed from the log."),
    "laboratory.line_edited": N_("Line {line} of the log was edited or added outside SPRTcal."),
    "laboratory.log_end": N_(
        "The log ends at line {line}, which is not its recorded end: it was cut short or added to."
    ),
    "laboratory.witness_contradicted": N_(
        "This computer recorded a line {line} that the log no longer has. The log was rewritten, or an "
        "older database was put back. In the second case, reconcile the records."
    ),
    "laboratory.record_edited": N_("Record {id} of the table {table} was edited outside SPRTcal."),
    "laboratory.record_added": N_("Record {id} of the table {table} was added outside SPRTcal."),
    "laboratory.record_removed": N_("Record {id} of the table {table} was removed."),
    "laboratory.number_gap": N_("The numbers have a gap before {number}."),
    "laboratory.pdf_fails": "{name}: {verdict}",
    "laboratory.log_incomplete": N_(
        "Lines are missing from the log, so the records cannot be relied on. Run the audit."
    ),
    # Restores, copies and clocks
    "laboratory.on_hold": N_(
        "{why} Issuing is on hold until an administrator reconciles the records, under Settings, Storage "
        "or with the command “reconcile”."
    ),
    "laboratory.hold_restored": N_(
        "This laboratory was restored from a backup of {date}, and may not know every number that was used."
    ),
    "laboratory.hold_behind": N_(
        "This computer has seen newer records than the database holds. An older database was put back, "
        "or another copy of the laboratory has taken over."
    ),
    "laboratory.hold_moved": N_(
        "This laboratory was moved or copied. Its recorded location is “{before}”, but it is at “{now}”."
    ),
    "laboratory.demonstration_moved": N_(
        "This demonstration was moved or copied from “{before}”. In a real laboratory, issuing would wait "
        "for an administrator to confirm the new location."
    ),
    "laboratory.statement_needed": N_("Check this, and then tick the box."),
    "laboratory.last_known": N_("The last certificate number known on this computer is {number}."),
    "laboratory.none_known": N_("This computer knows of no certificate number that was used."),
    "laboratory.to_recover": N_("Missing from the archive ({count}): {numbers}."),
    "laboratory.to_change": N_("Withdrawn, superseded or made void since ({count}): {numbers}."),
    "laboratory.given_twice": N_(
        "Used for two different certificates ({count}): {numbers}. Replace the one in the archive, and tell "
        "both customers."
    ),
    "laboratory.were_reconciled": N_("The records are reconciled, and issuing can go on."),
    "laboratory.were_recovered": N_("Recovered from their PDFs ({count}): {numbers}."),
    "laboratory.were_lost": N_("Recorded as lost ({count}): {numbers}."),
    "laboratory.were_changed": N_("Marked again as withdrawn, superseded or void ({count}): {numbers}."),
    "laboratory.was_recovered": N_("The archive recovered this certificate from its PDF on {date}."),
    "laboratory.pdf_not_intact": N_("This PDF was altered or lacks a signature, so it cannot be recovered."),
    "laboratory.pdf_not_ours": N_(
        "This PDF was signed by {name} with a key that the laboratory's records do not have, so it cannot "
        "be recovered."
    ),
    "laboratory.pdf_not_accounted_for": N_(
        "{fault} If the laboratory did use the number {number}, state the last number used. Otherwise "
        "leave this file out. Nothing was changed."
    ),
    "laboratory.not_our_number": N_(
        "“{number}” does not follow the number pattern {pattern}. Type it as the certificate prints it."
    ),
    "laboratory.last_number_too_low": N_(
        "{number} cannot be the last number, because {later} was used too. Check it."
    ),
    "laboratory.last_number_too_high": N_(
        "With {number} as the last number, {count} certificates would be recorded as lost. Check it. If it "
        "is right, restore a newer backup or supply the PDFs."
    ),
    "laboratory.first_number_too_low": N_(
        "The numbering cannot go back to {first}, because the count has passed it. Enter {lowest} or more, "
        "or change the number pattern to start a new series."
    ),
    "laboratory.clock_behind": N_(
        "This computer's clock says {now}, but the log already has an entry from {latest}. Correct the clock "
        "before you approve or sign. If the clock is right, an administrator can confirm it under Settings, "
        "Storage or with the command “reconcile --confirm-clock”."
    ),
    "laboratory.clock_ahead": N_(
        "This computer's date is {today}, which is {days} days after the log's entry of {before}. Check the "
        "date, because certificates carry it."
    ),
    # Issuing
    "laboratory.own_readings": N_(
        "{name} entered or changed this job's readings, so someone else must approve it. A one-person "
        "laboratory can allow both in its settings."
    ),
    "laboratory.issued_before": N_(
        "Certificate {number} has the same thermometer and the same readings. If this one corrects it, "
        "withdraw one of the two, or issue a replacement instead."
    ),
    "laboratory.run_interrupted": N_(
        "{problem}\nThe run is on record, and {issued} of its {total} certificates were issued. Do not issue "
        "the run again. Open its other jobs from the job board, where they are in review."
    ),
    "laboratory.edition_ignored": N_(
        "The job asks for edition {stated} of the methods. Its certificate uses the current one, edition "
        "{current}."
    ),
    # Passwords and keys
    "laboratory.too_many_attempts": N_("Too many sign-in attempts have failed. Try again in {seconds} s."),
    "laboratory.wrong_password_since_reset": N_(
        "The password is wrong. {name} set a new password for this account on {date}."
    ),
    "laboratory.wrong_recovery_code": N_(
        "That is not the recovery code of this administrator. Each code works only once."
    ),
    "laboratory.no_recovery_code": N_(
        "You are the only administrator and have no recovery code. If you forget your password, nobody can "
        "reset it. Create a code under Settings, My account."
    ),
    "laboratory.demonstration_has_no_passwords": N_("A demonstration laboratory asks for no password."),
    "laboratory.password_was_reset": N_(
        "{name} reset your password on {time}. If you did not ask for this, tell the head of the laboratory."
    ),
    "laboratory.key_was_added": N_(
        "A signing key ({fingerprint}) was added in your name on {time}, from the account of {name}. If it "
        "is not yours, retire it and tell the head of the laboratory."
    ),
    "laboratory.key_unconfirmed": N_(
        "The new signing key of {name} cannot sign until a colleague confirms it. The colleague signs in to "
        "the window and finds the request on the job board."
    ),
    "laboratory.key_to_confirm": N_("The new signing key of {name} needs another person's confirmation."),
    "laboratory.nothing_to_confirm": N_("This key does not need confirmation."),
    "laboratory.cannot_confirm": N_(
        "{name} cannot confirm this key. It needs someone who is not its owner, did not add it and did not "
        "reset the password."
    ),
    "laboratory.account_too_new": N_(
        "The account of {name} is newer than the request, so it can confirm this key only from {date}. Ask "
        "someone else."
    ),
    "laboratory.key_expires": N_("Your signing key expires on {date}. Add a new one before then."),
    "laboratory.key_expired": N_("Your signing key expired on {date}. Add a new one to sign again."),
    # Backups and the server
    "laboratory.backup_kept": N_(
        "{path} was not overwritten, because the laboratory's records are not in order. Keep that backup, "
        "and choose another name. {fault}"
    ),
    "laboratory.backup_has_faults": N_(
        "This is not a good backup, because the laboratory's records are not in order. Keep your earlier "
        "backups. {fault}"
    ),
    "laboratory.automatic_backup_failed": N_("The automatic backup failed. {problem}"),
    "laboratory.no_backup_folder": N_(
        "The backup folder {folder} cannot be found. Connect its disk, or choose another under Settings, "
        "Backups."
    ),
    "laboratory.server_not_trusted": N_(
        "No secure connection to {database} could be made ({detail}). Check sslmode in the address, and that "
        "sslrootcert names the file with the certificate of the server's authority."
    ),
    "laboratory.log_unprotected": N_(
        "The database account that the computers use can change or delete the log. Protect the log under "
        "Settings, Storage or with the command “protect”."
    ),
    "laboratory.not_on_a_server": N_(
        "{folder} is not connected to a PostgreSQL server. Only a server has accounts that can protect "
        "the log."
    ),
    "laboratory.not_a_server_administrator": N_(
        "The server's account {account} may not create roles or change the database's owner. Use a "
        "superuser, such as postgres. Nothing was changed."
    ),
    "laboratory.account_too_powerful": N_(
        "The server's account {account} is a superuser or can create roles, so it could always change the "
        "log. Name a new working account for the computers. Nothing was changed."
    ),
    "laboratory.server_administrator_password": N_(
        "The password of the server's account {account} is missing or wrong."
    ),
    "laboratory.account_password_needed": N_("Give a password for the new account {account}."),
    "laboratory.upgrade_needs_owner": N_(
        "This release must upgrade the tables of {database}, which the working account may not do. The "
        "server's administrator does it with the command “protect”."
    ),
}
